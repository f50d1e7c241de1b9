#include "Representations/VolumeSource.h"

#include <vtkDataObject.h>

#include "Bridge/Input/AdaptiveGrids.h"
#include "Bridge/Input/InputMesh.h"
#include "Bridge/Pipeline/HierarchyHandle.h"
#include "Bridge/Pipeline/InputPieces.h"
#include "Core/Rendering/RankDivision.h"

namespace tetrascope {
namespace {

/// If there are `rankBoxes`, the volume is clipped to this rank's.
PlacedVolume place(std::shared_ptr<RenderedVolume> volume, const VolumeSource::Transform& toWorld,
                   RankBoxes rankBoxes = {}, Index rank = 0) {
  const Box box = volume->box().empty() ? Box() : boxInWorld(toWorld, volume->box());
  const ConvexRegion region =
      rankBoxes ? regionInModel(toWorld, (*rankBoxes)[rank]) : ConvexRegion();
  return {std::move(volume), box, std::move(rankBoxes), region};
}

RankBoxes rankBoxesFor(const VolumeSource::Placement& placement, const Communicator& comm,
                       std::vector<Vec3> samples) {
  if (placement.rankBoxes) return placement.rankBoxes;
  return std::make_shared<std::vector<Box>>(
      divideWorld(placement.toWorld, std::move(samples), comm.size()));
}

}  // namespace

void VolumeSource::select(const Communicator& comm, vtkDataObject& input,
                          VolumeSettings& settings) {
  if (!comm.allReduceOr(input.GetMTime() != readAt_ || settings.blocks != selection_)) return;
  plain_ = {};
  const vtkSmartPointer<vtkDataObject> blocks = selectBlocks(input, settings.blocks);
  selected_ = withoutHyperTreeGrids(*blocks);
  const SizeEstimate size = estimateSize(*selected_, bytesWithin(0));
  const std::size_t cells = comm.allReduceSum(size.cells);
  settings.isPlaying = std::exchange(cells_, cells) == cells && settings.blocks == selection_;
  fitsInMemory_ = size.cells <= size.cellsThatFit;
  if (comm.allReduceOr(blocks != &input) && !comm.allReduceOr(hasVolumeCells(*selected_)))
    selected_ = nullptr;
  readAt_ = input.GetMTime();
  selection_ = settings.blocks;
}

bool VolumeSource::needsHierarchyNow(const Communicator& comm, const VolumeSettings& settings,
                                     bool isSent) const {
  const bool isAsked = settings.needsHierarchy(cells_, /*isInteractive=*/true) ||
                       (isSent && cells_ > settings.goal().budget);
  if (!comm.allReduceOr(!hasHierarchy(selected_)))
    return isAsked || !comm.isSingleRank() || !attachedFinestMesh(selected_);
  if (comm.isSingleRank()) return !fitsInMemory_ || (isSent && isAsked);
  return isAsked || (settings.needsAllRanks() && !isSent);
}

PlacedVolume VolumeSource::plainVolumeOf(const Communicator& comm, const Placement& placement) {
  std::shared_ptr<const Patch> own = comm.isSingleRank() ? attachedFinestMesh(selected_) : nullptr;
  if (!own)
    own = std::make_shared<const Patch>(Patch{InputVolume(*selected_, comm, splits_).mesh, {}});
  Box box;
  for (const Box& part : comm.allGather(boundingBox(own->mesh.points))) box.add(part);
  if (comm.isSingleRank() || placement.isSent || box.empty())
    return place(std::make_shared<RenderedVolume>(own, box), placement.toWorld);
  const RankBoxes boxes = rankBoxesFor(
      placement, comm, allGatherSamples(comm, own->mesh, Hierarchy::kDensitySampleCount));
  std::vector<ConvexRegion> regions;
  for (const Box& each : *boxes) regions.push_back(regionInModel(placement.toWorld, each));
  own = std::make_shared<const Patch>(Patch{exchangeByRegions(comm, own->mesh, regions), {}});
  return place(std::make_shared<RenderedVolume>(own, box), placement.toWorld, boxes, comm.rank());
}

PlacedVolume VolumeSource::volumeOf(vtkObject& owner, const Communicator& comm,
                                    vtkDataObject& input, VolumeSettings& settings,
                                    const Placement& placement, const Progress& progress) {
  select(comm, input, settings);
  if (!selected_) return {};
  const bool isWhole = comm.isSingleRank() || placement.isSent;
  if (needsHierarchyNow(comm, settings, placement.isSent)) {
    plain_ = {};
    const auto hierarchy = hierarchies_.hierarchyOf(owner, comm, *selected_, progress);
    auto volume = std::make_shared<RenderedVolume>(hierarchy);
    if (isWhole || hierarchy->empty()) return place(std::move(volume), placement.toWorld);
    PlacedVolume placed =
        place(std::move(volume), placement.toWorld,
              rankBoxesFor(placement, comm, hierarchy->densitySamples()), comm.rank());
    // The ranks' images can only be blended, so one rank draws all of an intensity projection.
    if (settings.blendMode != BlendMode::Composite) {
      placed.clipRegion = {};
      if (comm.rank() != 0) placed.volume.reset();
    }
    return placed;
  }
  hierarchies_ = HierarchySource({.collapse = {}, .proveBounds = false});
  if (plain_.volume && isWhole) return place(plain_.volume, placement.toWorld);
  if (comm.allReduceOr(!plain_.volume || placement.toWorld != plainTransform_ ||
                       (placement.rankBoxes && placement.rankBoxes != plain_.rankBoxes)))
    plain_ = plainVolumeOf(comm, placement);
  plainTransform_ = placement.toWorld;
  return plain_;
}

}  // namespace tetrascope
