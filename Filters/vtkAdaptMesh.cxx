#include "Filters/vtkAdaptMesh.h"

#include <vtkDoubleArray.h>
#include <vtkObjectFactory.h>
#include <vtkUnstructuredGrid.h>

#include "Bridge/Output/ErrorReport.h"
#include "Bridge/Output/WriteDataSet.h"
#include "Bridge/Pipeline/Guard.h"
#include "Bridge/Pipeline/HierarchySource.h"
#include "Core/Hierarchy/Cut.h"

vtkStandardNewMacro(vtkAdaptMesh);

struct vtkAdaptMesh::State {
  tetrascope::HierarchySource source;
  std::shared_ptr<const tetrascope::Hierarchy> hierarchy;
  std::unique_ptr<tetrascope::Cut> cut;  ///< Of that hierarchy.
  tetrascope::AdaptOptions options;
  vtkSmartPointer<vtkDoubleArray> curve;  ///< Null until it is asked for.
};

vtkAdaptMesh::vtkAdaptMesh() : Kept(std::make_unique<State>()) {}

vtkAdaptMesh::~vtkAdaptMesh() = default;

void vtkAdaptMesh::Execute(vtkDataObject* input, vtkDataObject* output) {
  constexpr double kBuildFraction = 0.5;
  WriteCut(Kept->source.hierarchyOf(GetCommunicator(), *input,
                                    tetrascope::progressOf(*this).part(0, kBuildFraction)),
           output, kBuildFraction);
}

void vtkAdaptMesh::WriteCut(const std::shared_ptr<const tetrascope::Hierarchy>& hierarchy,
                            vtkDataObject* output, double progressSoFar) {
  using namespace tetrascope;
  AdaptOptions options;
  const auto chosen = chosenArray(*this, 0);
  if (chosen && !hierarchy->empty())
    options.array = findArray(hierarchy->arrays, chosen->name, chosen->association);
  options.maximumError = MaximumError;
  options.errorIsFractionOfRange = ErrorUnits == 0;
  options.maximumTetrahedra = MaximumTetrahedra;
  options.region = {{Region[0], Region[2], Region[4]}, {Region[1], Region[3], Region[5]}};
  options.isovalues = Isovalues;
  options.piece = GetCommunicator().rank();
  options.pieceCount = GetCommunicator().size();

  // A cut that fails while it moves is in no known state, so it is kept only on success.
  std::unique_ptr<Cut> moving = std::move(Kept->cut);
  if (GetCommunicator().allReduceOr(!moving || Kept->hierarchy != hierarchy))
    moving = hierarchy->newCut();
  Kept->hierarchy = hierarchy;
  Kept->options = options;
  Kept->curve = nullptr;
  const AdaptedMesh cut = moving->adapt(options, progressOf(*this).part(progressSoFar, 1));
  Kept->cut = std::move(moving);

  writeDataSet(cut.mesh, *vtkUnstructuredGrid::SafeDownCast(output));
  const std::size_t cells = cut.globalCellCount;
  if (cells < hierarchy->originalCellCount()) removeCellBounds(*output);
  reportErrors(hierarchy->arrays, cut.errors, *output);
  if (cells > options.maximumTetrahedra) {
    warn(*this, "The coarsest mesh has " + std::to_string(cells) +
                    " tetrahedra, more than MaximumTetrahedra.");
  } else if (cut.limitedByBudget && MaximumError > 0) {
    warn(*this, "MaximumTetrahedra stopped the refinement at " + std::to_string(cells) +
                    " tetrahedra, before MaximumError was reached.");
  } else if (cut.limitedByBudget) {
    // With no error asked for, the budget is meant to decide.
    note("MaximumTetrahedra limits the mesh to " + std::to_string(cells) + " of " +
         std::to_string(hierarchy->originalCellCount()) + " tetrahedra.");
  }
}

vtkDataArray* vtkAdaptMesh::GetErrorCurve() {
  if (Kept->curve) return Kept->curve;
  Kept->curve = vtkSmartPointer<vtkDoubleArray>::New();
  if (!Kept->cut) return Kept->curve;
  tetrascope::guarded(*this, [&] {
    for (const auto& [cells, error] : Kept->cut->errorCurve(Kept->options)) {
      Kept->curve->InsertNextValue(static_cast<double>(cells));
      Kept->curve->InsertNextValue(error);
    }
  });
  return Kept->curve;
}
