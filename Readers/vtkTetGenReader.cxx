#include "Readers/vtkTetGenReader.h"

#include <vtkObjectFactory.h>

#include "Bridge/Output/MixedGrid.h"
#include "Core/Formats/TetGen/TetGen.h"

vtkStandardNewMacro(vtkTetGenReader);

int vtkTetGenReader::CanReadFile(const char* path) {
  return path != nullptr && tetrascope::looksLikeTetGen(path) ? 1 : 0;
}

void vtkTetGenReader::Execute(vtkDataObject* /*input*/, vtkDataObject* output) {
  tetrascope::writeMixedGrid(tetrascope::readTetGen(FileName, BoundaryCells), *output, *this);
}
