#include "Bridge/Pipeline/HierarchySource.h"

#include <vtkDataObject.h>
#include <vtkUnstructuredGrid.h>

#include "Bridge/Input/DetectRegions.h"
#include "Bridge/Input/ReadMetrics.h"
#include "Bridge/Output/WriteCut.h"
#include "Bridge/Pipeline/HierarchyHandle.h"
#include "Bridge/Pipeline/InputPieces.h"
#include "Core/Distributed/BuildDistributed.h"
#include "Core/Hierarchy/Cut.h"

namespace tetrascope {

TetMesh fullMeshOf(vtkDataObject& input, OtherCells others) {
  if (const auto attached = attachedHierarchy(&input)) return attached->original();
  return InputVolume(input, kSingleRank, others).mesh;
}

std::shared_ptr<const Hierarchy> attachedOnAll(const Communicator& comm, vtkDataObject& input) {
  auto attached = attachedHierarchy(&input);
  return comm.allReduceOr(!attached) ? nullptr : attached;
}

InputPartition fullPartitionOf(const Communicator& comm, vtkDataObject& input, OtherCells others) {
  if (const auto attached = attachedOnAll(comm, input)) {
    const AdaptOptions finest{.maximumTetrahedra = attached->originalCellCount(),
                              .piece = comm.rank(),
                              .pieceCount = comm.size()};
    return {attached->newCut()->adapt(finest, {}).mesh, {}};
  }
  InputVolume source(input, comm, others);
  return {std::move(source.mesh), source.blockIdName().value_or("")};
}

InheritedBounds boundsToInherit(vtkObject& owner, vtkDataObject& input, const Communicator& comm) {
  if (const auto attached = attachedOnAll(comm, input)) return attached->inheritedBounds;
  const CarriedErrors carried = errorsCarriedBy(input, comm);
  warnOfUnbounded(messagesOf(owner), carried.bounds());
  carried.warnIfMerged(messagesOf(owner));
  return carried.bounds();
}

vtkSmartPointer<vtkDataObject> cutFineEnoughFor(vtkDataObject& input,
                                                std::span<const std::string> arrays, double error,
                                                ErrorUnits units, const Communicator& comm,
                                                const Progress& progress) {
  const auto hierarchy = attachedOnAll(comm, input);
  if (!hierarchy || isSizeChosen(&input)) return nullptr;
  const std::size_t original = hierarchy->originalCellCount();
  if (comm.allReduceSum<std::size_t>(input.GetNumberOfElements(vtkDataObject::CELL)) == original)
    return &input;
  const std::size_t fit = comm.allReduceSum(cellsThatFit(hierarchy->arrays, bytesWithin(0)));
  const AdaptOptions options{.maximumError = original <= fit ? 0 : error / 2,
                             .errorIsFractionOfRange = units == ErrorUnits::FractionOfRange,
                             .maximumTetrahedra = fit,
                             .piece = comm.rank(),
                             .pieceCount = comm.size(),
                             .arrays = findArrays(hierarchy->arrays, arrays)};
  vtkNew<vtkUnstructuredGrid> grid;
  writeCut(*hierarchy, hierarchy->newCut()->adapt(options, progress), *grid);
  return grid;
}

std::shared_ptr<const Hierarchy> HierarchySource::hierarchyOf(vtkObject& owner,
                                                              const Communicator& comm,
                                                              vtkDataObject& input,
                                                              const Progress& progress) {
  if (comm.allReduceOr(input.GetMTime() != builtFrom_ || !built_)) built_.reset();
  if (auto attached = attachedOnAll(comm, input)) return attached;
  if (!built_ && options_.proveBounds) {
    options_.inheritedBounds = boundsToInherit(owner, input, comm);
    options_.collapse.regionArray = detectRegionArray(input, comm);
  }
  if (!built_ && !comm.isSingleRank()) {
    InputPartition partition = fullPartitionOf(comm, input);
    built_ = buildDistributed(comm, std::move(partition.mesh), partition.blockIdName, options_,
                              progress);
  } else if (!built_) {
    const auto pieces = piecesIfTooLarge(input, bytesWithin(0));
    if (pieces)
      built_ = buildOutOfCore(*pieces, options_, progress);
    else
      built_ = buildHierarchy(InputVolume(input).mesh, options_, progress);
  }
  builtFrom_ = input.GetMTime();
  return built_;
}

}  // namespace tetrascope
