#include "Filters/vtkBuildHierarchy.h"

#include <vtkFieldData.h>
#include <vtkObjectFactory.h>
#include <vtkUnstructuredGrid.h>

#include "Bridge/DataSets.h"
#include "Bridge/Guard.h"
#include "Bridge/HierarchyHandle.h"
#include "Bridge/HierarchySource.h"

vtkStandardNewMacro(vtkBuildHierarchy);

tetrascope::HierarchyOptions vtkBuildHierarchy::Options() const {
  tetrascope::HierarchyOptions options;
  options.collapse.arrays = Arrays;
  options.tetrahedraPerSegment = TetrahedraPerSegment;
  return options;
}

void vtkBuildHierarchy::Execute(vtkDataObject* input, vtkDataObject* output) {
  using namespace tetrascope;
  const TetMesh mesh = fullMeshOf(*input);
  auto hierarchy = buildHierarchy(mesh, Options(), progressOf(*this));
  auto& grid = *vtkUnstructuredGrid::SafeDownCast(output);
  writeDataSet(mesh, grid);
  grid.GetFieldData()->PassData(input->GetFieldData());
  attachHierarchy(grid, std::move(hierarchy));
}
