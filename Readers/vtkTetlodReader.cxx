#include "Readers/vtkTetlodReader.h"

#include <vtkObjectFactory.h>
#include <vtkUnstructuredGrid.h>

#include "Bridge/HierarchyHandle.h"
#include "Core/Storage/Tetlod.h"

vtkStandardNewMacro(vtkTetlodReader);

vtkTetlodReader::vtkTetlodReader() { SetNumberOfInputPorts(0); }

void vtkTetlodReader::Execute(vtkDataObject* /*input*/, vtkDataObject* output) {
  auto hierarchy = tetrascope::openTetlod(FileName);
  WriteCut(*hierarchy, output, 0);
  tetrascope::attachHierarchy(*vtkUnstructuredGrid::SafeDownCast(output), std::move(hierarchy));
}
