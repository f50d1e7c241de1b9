#include "Representations/VolumeSource.h"

#include <vtkDataObject.h>

#include "Bridge/Input/InputMesh.h"
#include "Bridge/Pipeline/HierarchyHandle.h"
#include "Bridge/Pipeline/InputPieces.h"
#include "Core/Rendering/RankDivision.h"

namespace tetrascope {
namespace {

/// A volume that this rank draws whole.
PlacedVolume undivided(std::shared_ptr<RenderedVolume> volume,
                       const VolumeSource::Transform& toWorld) {
  const Box box = volume->cellCount() > 0 ? boxInWorld(toWorld, volume->box()) : Box();
  return {std::move(volume), {}, box};
}

}  // namespace

bool VolumeSource::needsHierarchyNow(const Communicator& comm, vtkDataObject& input,
                                     const VolumeSettings& settings, bool isSent) const {
  const bool isAsked = settings.needsHierarchy(cells_, /*isInteractive=*/true) ||
                       (isSent && cells_ > settings.goal().budget);
  if (!comm.allReduceOr(!hasHierarchy(&input)))
    return isAsked || !comm.isSingleRank() || !attachedFinestMesh(&input);
  if (comm.isSingleRank()) return !fitsInMemory_ || (isSent && isAsked);
  // The boundary of a rank's own cells is not the domain's.
  return isAsked || (settings.silhouettes && !isSent);
}

PlacedVolume VolumeSource::plainVolumeOf(const Communicator& comm, vtkDataObject& input,
                                         const Transform& toWorld, bool isSent) {
  std::shared_ptr<const Patch> own = comm.isSingleRank() ? attachedFinestMesh(&input) : nullptr;
  if (!own) own = std::make_shared<const Patch>(Patch{InputVolume(input, comm, splits_).mesh, {}});
  Box box;
  for (const Box& part : comm.allGather(boundingBox(own->mesh.points))) box.add(part);
  if (comm.isSingleRank() || isSent || box.empty())
    return undivided(std::make_shared<RenderedVolume>(own, box), toWorld);
  const RankDivision division(
      toWorld, box, allGatherSamples(comm, own->mesh, Hierarchy::kDensitySampleCount), comm.size());
  own = std::make_shared<const Patch>(
      Patch{exchangeByRegions(comm, own->mesh, division.regions), {}});
  return {std::make_shared<RenderedVolume>(own, box), division.regions[comm.rank()],
          division.boxes[comm.rank()]};
}

PlacedVolume VolumeSource::volumeOf(vtkObject& owner, const Communicator& comm,
                                    vtkDataObject& input, VolumeSettings& settings,
                                    const Transform& toWorld, bool isSent,
                                    const Progress& progress) {
  if (comm.allReduceOr(input.GetMTime() != readAt_)) {
    plain_ = {};
    const SizeEstimate size = estimateSize(input, bytesWithin(0));
    const std::size_t cells = comm.allReduceSum(size.cells);
    settings.isPlaying = std::exchange(cells_, cells) == cells;
    fitsInMemory_ = size.cells <= size.cellsThatFit;
    readAt_ = input.GetMTime();
  }
  if (needsHierarchyNow(comm, input, settings, isSent)) {
    plain_ = {};
    const auto hierarchy = hierarchies_.hierarchyOf(owner, comm, input, progress);
    auto volume = std::make_shared<RenderedVolume>(hierarchy);
    if (comm.isSingleRank() || isSent || hierarchy->empty())
      return undivided(std::move(volume), toWorld);
    const RankDivision division(toWorld, hierarchy->box(), hierarchy->densitySamples(),
                                comm.size());
    return {std::move(volume), division.regions[comm.rank()], division.boxes[comm.rank()]};
  }
  hierarchies_ = HierarchySource({.collapse = {}, .proveBounds = false});
  if (plain_.volume && (comm.isSingleRank() || isSent)) return undivided(plain_.volume, toWorld);
  if (comm.allReduceOr(!plain_.volume || toWorld != plainTransform_))
    plain_ = plainVolumeOf(comm, input, toWorld, isSent);
  plainTransform_ = toWorld;
  return plain_;
}

}  // namespace tetrascope
