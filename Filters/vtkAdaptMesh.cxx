#include "Filters/vtkAdaptMesh.h"

#include <vtkDoubleArray.h>
#include <vtkObjectFactory.h>
#include <vtkUnstructuredGrid.h>

#include <map>

#include "Bridge/Output/WriteCut.h"
#include "Bridge/Pipeline/Guard.h"
#include "Bridge/Pipeline/HierarchySource.h"
#include "Core/Hierarchy/Cut.h"
#include "Core/Hierarchy/Patches/TightCut.h"

vtkStandardNewMacro(vtkAdaptMesh);

struct vtkAdaptMesh::State {
  tetrascope::HierarchySource source;
  std::shared_ptr<const tetrascope::Hierarchy> hierarchy;
  std::unique_ptr<tetrascope::Cut> cut;    ///< Of that hierarchy.
  std::map<std::size_t, bool> hugeValues;  ///< Whether each array that was checked has any.
  tetrascope::AdaptOptions options;
  std::function<std::shared_ptr<const tetrascope::Hierarchy>()> deferred;
  vtkSmartPointer<vtkDoubleArray> curve;  ///< Null until it is asked for.
};

vtkAdaptMesh::vtkAdaptMesh() : Kept(std::make_unique<State>()) {}

vtkAdaptMesh::~vtkAdaptMesh() = default;

void vtkAdaptMesh::Execute(vtkDataObject* input, vtkDataObject* output) {
  constexpr double kBuildFraction = 0.5;
  WriteCut(Kept->source.hierarchyOf(*this, GetCommunicator(), *input,
                                    tetrascope::progressOf(*this).part(0, kBuildFraction)),
           output, kBuildFraction);
}

tetrascope::AdaptOptions vtkAdaptMesh::OptionsFor(const tetrascope::Hierarchy& hierarchy) {
  using namespace tetrascope;
  AdaptOptions options;
  const auto chosen = chosenArray(*this, 0);
  if (chosen && !hierarchy.empty())
    options.array = findArray(hierarchy.arrays, chosen->name, chosen->association);
  options.maximumError = MaximumError;
  options.errorIsFractionOfRange = ErrorUnits == 0;
  options.maximumTetrahedra = MaximumTetrahedra;
  options.region = {{Region[0], Region[2], Region[4]}, {Region[1], Region[3], Region[5]}};
  options.isovalues = Isovalues;
  return options;
}

void vtkAdaptMesh::DeferCut(std::function<std::shared_ptr<const tetrascope::Hierarchy>()> make) {
  Kept->cut.reset();
  Kept->hierarchy.reset();
  Kept->curve = nullptr;
  Kept->deferred = std::move(make);
}

void vtkAdaptMesh::WriteCut(const std::shared_ptr<const tetrascope::Hierarchy>& hierarchy,
                            vtkDataObject* output, double progressSoFar) {
  using namespace tetrascope;
  AdaptOptions options = OptionsFor(*hierarchy);
  options.piece = GetCommunicator().rank();
  options.pieceCount = GetCommunicator().size();

  // A cut that fails while it moves is in no known state, so it is kept only on success.
  std::unique_ptr<Cut> moving = std::move(Kept->cut);
  if (GetCommunicator().allReduceOr(!moving || Kept->hierarchy != hierarchy))
    moving = hierarchy->newCut();
  if (Kept->hierarchy != hierarchy) Kept->hugeValues.clear();
  Kept->hierarchy = hierarchy;
  Kept->options = options;
  Kept->deferred = nullptr;
  Kept->curve = nullptr;
  const auto progress = progressOf(*this).part(progressSoFar, 1);
  auto tight =
      Tighten ? tightCut(*hierarchy, *moving, options, GetCommunicator(), progress) : std::nullopt;
  const AdaptedMesh cut = tight ? std::move(*tight) : moving->adapt(options, progress);
  Kept->cut = std::move(moving);

  writeCut(*hierarchy, cut, *vtkUnstructuredGrid::SafeDownCast(output));
  explainCut(*hierarchy, options, cut, Kept->hugeValues, messagesOf(*this));
}

vtkDataArray* vtkAdaptMesh::GetErrorCurve() {
  if (Kept->curve) return Kept->curve;
  Kept->curve = vtkSmartPointer<vtkDoubleArray>::New();
  if (!Kept->cut && !Kept->deferred) return Kept->curve;
  tetrascope::guarded(*this, [&] {
    if (!Kept->cut) {
      Kept->hierarchy = Kept->deferred();
      Kept->hugeValues.clear();
      Kept->options = OptionsFor(*Kept->hierarchy);
      Kept->cut = Kept->hierarchy->newCut();
    }
    for (const auto& [cells, error] : Kept->cut->errorCurve(Kept->options)) {
      Kept->curve->InsertNextValue(static_cast<double>(cells));
      Kept->curve->InsertNextValue(error);
    }
  });
  return Kept->curve;
}
