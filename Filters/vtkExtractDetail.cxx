#include "Filters/vtkExtractDetail.h"

#include <vtkFieldData.h>
#include <vtkObjectFactory.h>
#include <vtkUnstructuredGrid.h>

#include "Bridge/Input/InputMesh.h"
#include "Bridge/Input/ReadMetrics.h"
#include "Bridge/Output/ErrorReport.h"
#include "Bridge/Output/WriteCut.h"
#include "Bridge/Output/WriteDataSet.h"
#include "Bridge/Pipeline/Guard.h"
#include "Bridge/Pipeline/HierarchySource.h"
#include "Core/Base/Error.h"
#include "Core/Hierarchy/Cut.h"
#include "Core/Hierarchy/Shapes.h"

namespace tetrascope {
namespace {

/// The chosen array, or else the only point array there is.
std::size_t isosurfaceArray(std::span<const ArrayInfo> arrays,
                            const std::optional<ArrayChoice>& chosen) {
  if (chosen && chosen->association == Association::Cells)
    throw Error("An isosurface needs a point array, but '" + chosen->name + "' is on the cells.");
  if (chosen) return findArray(arrays, chosen->name, chosen->association);
  std::vector<std::size_t> found = findArrays(arrays, {});
  std::erase_if(found, [&](std::size_t i) { return arrays[i].association == Association::Cells; });
  if (found.size() != 1) throw Error("Choose the Array that the Isovalues apply to.");
  return found[0];
}

Vec3 vectorOf(const double* xyz) { return {xyz[0], xyz[1], xyz[2]}; }

}  // namespace
}  // namespace tetrascope

/// The cut keeps its patches, so a shape that is dragged reads only those that are new.
struct vtkExtractDetail::State {
  tetrascope::HierarchySource source;
  std::shared_ptr<const tetrascope::Hierarchy> hierarchy;
  std::unique_ptr<tetrascope::Cut> cut;
};

vtkStandardNewMacro(vtkExtractDetail);

vtkExtractDetail::vtkExtractDetail() : Kept(std::make_unique<State>()) {}

vtkExtractDetail::~vtkExtractDetail() = default;

void vtkExtractDetail::Execute(vtkDataObject* input, vtkDataObject* output) {
  using namespace tetrascope;
  const Communicator& comm = GetCommunicator();
  checkNonNegative("MaximumError", MaximumError);
  tetrascope::Shape shape = std::array<tetrascope::Shape, 4>{
      tetrascope::Box{{Box[0], Box[2], Box[4]}, {Box[1], Box[3], Box[5]}},
      PlaneShape{vectorOf(Origin), vectorOf(Normal)}, Line{vectorOf(Point1), vectorOf(Point2)},
      IsosurfaceShape{0, Isovalues}}[Shape];
  checkShape(shape);
  auto* isosurface = std::get_if<IsosurfaceShape>(&shape);
  const auto chosen = chosenArray(*this, 0);
  const auto write = [&](const TetMesh& mesh) {
    writeDataSet(extractCells(mesh, cellsTouching(shape, mesh)),
                 *vtkUnstructuredGrid::SafeDownCast(output));
    if (!comm.allReduceOr(output->GetNumberOfElements(vtkDataObject::CELL) > 0))
      note("No cell touches the shape.");
  };

  // A mesh that is all in memory is exact as it is, and needs no hierarchy.
  if (MaximumError == 0 && !attachedOnAll(comm, *input)) {
    *Kept = State();
    const InputVolume whole(*input, comm);
    if (isosurface != nullptr && !whole.mesh.arrays.empty())
      isosurface->array = isosurfaceArray(whole.mesh.arrayInfos(), chosen);
    if (isosurface != nullptr && whole.mesh.arrays.empty() && !whole.mesh.cells.empty())
      throw Error("An isosurface needs a point array, but the input has none.");
    write(whole.mesh);
    output->GetFieldData()->PassData(input->GetFieldData());
    return;
  }

  const auto hierarchy =
      Kept->source.hierarchyOf(*this, comm, *input, progressOf(*this).part(0, 0.5));
  if (hierarchy->empty()) return;
  AdaptOptions options{
      .maximumError = MaximumError,
      .errorIsFractionOfRange = ErrorUnits == 0,
      .maximumTetrahedra = std::numeric_limits<std::size_t>::max() / 2,
      .piece = comm.rank(),
      .pieceCount = comm.size(),
      .isWanted = [&](const tetrascope::Box& box) { return mayTouch(shape, box); }};
  if (isosurface != nullptr) {
    options.array = isosurface->array = isosurfaceArray(hierarchy->arrays, chosen);
    options.isovalues = Isovalues;
  } else if (chosen) {
    options.array = findArray(hierarchy->arrays, chosen->name, chosen->association);
  }
  // A cut that fails while it moves is in no known state, so it is kept only on success.
  std::unique_ptr<Cut> cut = std::move(Kept->cut);
  if (comm.allReduceOr(!cut || Kept->hierarchy != hierarchy)) cut = hierarchy->newCut();
  Kept->hierarchy = hierarchy;
  const AdaptedMesh part = cut->adapt(options, progressOf(*this).part(0.5, 1));
  Kept->cut = std::move(cut);
  write(part.mesh);
  replaceMetrics(Metrics().addErrors(hierarchy->arrays, part.errors), *output);
  addMetrics(Metrics().addCoverage(part.globalCellCount, hierarchy->inheritedBounds), *output);
  if (MaximumError > 0) {
    removeCellBounds(*output);
    warnOfUnbounded(messagesOf(*this), hierarchy->inheritedBounds);
  }
  if (part.limitedByInput) warn(*this, kLimitedByInput);
}
