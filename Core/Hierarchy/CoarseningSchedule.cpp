#include "Core/Hierarchy/CoarseningSchedule.h"

#include <algorithm>

#include "Core/Base/StallCounter.h"

namespace tetrascope {
namespace {

/// Limits on how far a collapse may move the boundary, as fractions of the bounding-box diagonal.
/// Without them the last rounds would give up the domain's shape to save a few cells. The usual
/// limit is doubled, up to the largest, only while the mesh is stuck and has kept its volume.
constexpr double kUsualDrift = 1e-3;
constexpr double kLargestDrift = 16e-3;

/// The volume counts as kept while it is within this fraction of the original's.
constexpr double kKeptVolume = 2e-3;

/// A level is worth storing if it removes at least one in this many cells.
constexpr std::size_t kUsefulLevelOneIn = 10;

double volumeOf(const Coarsener& coarsener) {
  const auto points = coarsener.points();
  double volume = 0;
  for (const auto& [a, b, c, d] : coarsener.tets())
    volume += sizeOf(Corners{points[a], points[b], points[c], points[d]});
  return volume;
}

/// The cell count at which coarsening stops. Each level takes time in proportion to the original,
/// however small the level is, so a large mesh stops at a larger count.
std::size_t coarsestSize(std::size_t cells) {
  constexpr std::size_t kReduction = 200;
  constexpr std::size_t kLowest = 100;
  constexpr std::size_t kHighest = 4000;
  return std::clamp<std::size_t>(cells / kReduction, kLowest, kHighest);
}

}  // namespace

CollapseOptions forHierarchy(CollapseOptions options) {
  // A cut must keep the volume within 1%, and may have any segment's loss without another's gain.
  constexpr double kMaxVolumeChange = 0.008;
  // A brick is simplified again in each later pass.
  constexpr double kPartPerPass = 0.4;
  options.preventSelfIntersection = false;
  options.maxVolumeChange = std::min(options.maxVolumeChange, kMaxVolumeChange) *
                            (options.globalChannels.empty() ? 1 : kPartPerPass);
  return options;
}

void prepareCoarsening(Coarsener& coarsener, const TetMesh& mesh,
                       std::span<const Channel> channels) {
  coarsener.limitDrift(kUsualDrift);
  lockExtremes(coarsener, mesh, channels);
}

void lockExtremes(Coarsener& coarsener, const TetMesh& mesh, std::span<const Channel> channels) {
  for (const Channel& channel : channels) {
    const Array& array = mesh.arrays[channel.array];
    if (array.isLabel || channel.range.width() == 0) continue;
    const std::size_t count = array.size();
    for (const double extreme : {channel.range.low, channel.range.high}) {
      Index at = 0;
      while (at < count && array.get(at, channel.component) != extreme) ++at;
      if (at == count) continue;
      if (array.association == Association::Points) {
        coarsener.lock(at);
      } else {
        for (const Index vertex : mesh.cells[at]) coarsener.lock(vertex);
      }
    }
  }
}

std::size_t goalOfRound(const Coarsener& coarsener, double shrinkage) {
  const std::size_t cells = coarsener.tets().size();
  return cells - coarsener.removalQuota(
                     cells - static_cast<std::size_t>(static_cast<double>(cells) / shrinkage));
}

void runCoarseningSchedule(Coarsener& coarsener,
                           const std::function<RoundGoal(const Progress&)>& round,
                           const Progress& progress) {
  const std::size_t first = coarsener.tets().size();
  const double volume = volumeOf(coarsener);
  const auto done = [&](std::size_t cells) {
    return 1 - std::sqrt(static_cast<double>(cells) / static_cast<double>(first));
  };
  StallCounter stalls;
  double drift = kUsualDrift;
  while (coarsener.tets().size() > coarsestSize(first) && stalls.count() < kMaxStalledLevels &&
         coarsener.rounds() < kMaxRounds) {
    const std::size_t before = coarsener.tets().size();
    coarsener.limitDrift(drift);
    const auto [goal, seamsWillOpen] = round(progress.part(done(before), done(before / 3)));
    if (seamsWillOpen) continue;
    const std::size_t after = coarsener.tets().size();
    stalls.record(before, after, before / kUsefulLevelOneIn - 1);
    // A round is stuck if it removed less than half of what it aimed for.
    const bool stuck = after > (before + goal) / 2;
    if (!stuck && drift == kUsualDrift) continue;
    if (std::abs(volumeOf(coarsener) - volume) > kKeptVolume * volume) {
      drift = kUsualDrift;
    } else if (stuck && drift < kLargestDrift) {
      drift *= 2;
      stalls.reset();
    }
  }
}

}  // namespace tetrascope
