#include "Filters/vtkAdaptMesh.h"

#include <vtkDoubleArray.h>
#include <vtkObjectFactory.h>
#include <vtkUnstructuredGrid.h>

#include "Bridge/Output/WriteCut.h"
#include "Bridge/Pipeline/Guard.h"
#include "Bridge/Pipeline/HierarchySource.h"
#include "Core/Frontend/KeptCut.h"

vtkStandardNewMacro(vtkAdaptMesh);

struct vtkAdaptMesh::State {
  tetrascope::HierarchySource source;
  tetrascope::KeptCut cut;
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
  Kept->cut.use(nullptr);
  Kept->curve = nullptr;
  Kept->deferred = std::move(make);
}

void vtkAdaptMesh::WriteCut(const std::shared_ptr<const tetrascope::Hierarchy>& hierarchy,
                            vtkDataObject* output, double progressSoFar) {
  using namespace tetrascope;
  AdaptOptions options = OptionsFor(*hierarchy);
  options.piece = GetCommunicator().rank();
  options.pieceCount = GetCommunicator().size();

  Kept->cut.use(hierarchy);
  Kept->options = options;
  Kept->deferred = nullptr;
  Kept->curve = nullptr;
  const AdaptedMesh cut =
      Kept->cut.adapt(options, Tighten, GetCommunicator(), progressOf(*this).part(progressSoFar, 1),
                      messagesOf(*this));
  writeCut(*hierarchy, cut, *vtkUnstructuredGrid::SafeDownCast(output));
}

vtkDataArray* vtkAdaptMesh::GetErrorCurve() {
  if (Kept->curve) return Kept->curve;
  Kept->curve = vtkSmartPointer<vtkDoubleArray>::New();
  if (!Kept->cut.hierarchy() && !Kept->deferred) return Kept->curve;
  tetrascope::guarded(*this, [&] {
    if (!Kept->cut.hierarchy()) {
      auto hierarchy = Kept->deferred();
      Kept->options = OptionsFor(*hierarchy);
      Kept->cut.use(std::move(hierarchy));
    }
    for (const auto& [cells, error] : Kept->cut.errorCurve(Kept->options)) {
      Kept->curve->InsertNextValue(static_cast<double>(cells));
      Kept->curve->InsertNextValue(error);
    }
  });
  return Kept->curve;
}
