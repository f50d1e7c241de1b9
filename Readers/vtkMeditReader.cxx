#include "Readers/vtkMeditReader.h"

#include <vtkObjectFactory.h>

#include "Bridge/Output/MixedGrid.h"
#include "Core/Formats/Medit/Medit.h"

vtkStandardNewMacro(vtkMeditReader);

int vtkMeditReader::CanReadFile(const char* path) {
  return path != nullptr && tetrascope::looksLikeMedit(path) ? 1 : 0;
}

void vtkMeditReader::Execute(vtkDataObject* /*input*/, vtkDataObject* output) {
  tetrascope::writeMixedGrid(tetrascope::readMedit(FileName, !BoundaryCells), *output, *this);
}
