#include "Filters/vtkAdaptMesh.h"

#include <vtkObjectFactory.h>
#include <vtkUnstructuredGrid.h>

#include "Bridge/DataSets.h"
#include "Bridge/ErrorReport.h"
#include "Bridge/Guard.h"
#include "Bridge/HierarchySource.h"
#include "Core/Hierarchy/AdaptCut.h"
#include "Core/Hierarchy/Assemble.h"

vtkStandardNewMacro(vtkAdaptMesh);

vtkAdaptMesh::vtkAdaptMesh() : Source(std::make_unique<tetrascope::HierarchySource>()) {}

vtkAdaptMesh::~vtkAdaptMesh() = default;

void vtkAdaptMesh::Execute(vtkDataObject* input, vtkDataObject* output) {
  constexpr double kBuildShare = 0.9;
  WriteCut(*Source->hierarchyOf(*input, tetrascope::progressOf(*this).part(0, kBuildShare)), output,
           kBuildShare);
}

void vtkAdaptMesh::WriteCut(const tetrascope::Hierarchy& hierarchy, vtkDataObject* output,
                            double progressSoFar) {
  using namespace tetrascope;
  AdaptOptions options;
  const auto chosen = chosenArray(*this, 0);
  if (chosen && !hierarchy.patches.empty())
    options.array = findArray(hierarchy.arrays, chosen->name, chosen->association);
  options.maximumError = MaximumError;
  options.errorIsFractionOfRange = ErrorUnits == 0;
  options.maximumTetrahedra = MaximumTetrahedra;
  options.region = {{Region[0], Region[2], Region[4]}, {Region[1], Region[3], Region[5]}};
  options.isovalues = Isovalues;

  const Cut cut = adaptCut(hierarchy, options);
  writeDataSet(assemble(hierarchy, cut.patches, progressOf(*this).part(progressSoFar, 1)),
               *vtkUnstructuredGrid::SafeDownCast(output));
  if (hierarchy.cellCount(cut.patches) < hierarchy.cellCount(hierarchy.finestPatches()))
    removeCellBounds(*output);
  reportErrors(hierarchy.arrays, errorsOf(hierarchy, cut.patches), *output);

  const std::size_t cells = hierarchy.cellCount(cut.patches);
  if (cells > options.maximumTetrahedra) {
    vtkWarningMacro("The coarsest mesh has " << cells
                                             << " tetrahedra, more than MaximumTetrahedra.");
  } else if (cut.limitedByBudget && MaximumError > 0) {
    vtkWarningMacro("MaximumTetrahedra stopped the refinement at "
                    << cells << " tetrahedra, before MaximumError was reached.");
  } else if (cut.limitedByBudget) {
    // With no error asked for, the budget is meant to decide.
    note("MaximumTetrahedra limits the mesh to " + std::to_string(cells) + " of " +
         std::to_string(hierarchy.cellCount(hierarchy.finestPatches())) + " tetrahedra.");
  }
}
