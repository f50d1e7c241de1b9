#include "Core/Rendering/Surfaces/SurfaceCut.h"

#include "Core/Base/Parallel.h"
#include "Core/Hierarchy/Patches/CutSelection.h"
#include "Core/Rendering/ImageErrorEstimate.h"
#include "Core/Rendering/PatchMeasures.h"

namespace tetrascope {
namespace {

/// Nearly all distances are within so many times their RMS.
constexpr double kTailFactor = 3;

/// The previous cut stays only while it has at most so many times a new cut's cells.
constexpr double kSizeHysteresis = 1.5;

/// An error that no tolerance but 0 objects to.
constexpr double kTrace = 1e-30;

/// How far the isosurface of one level is from the original's, or 0 if neither is near this patch.
double isosurfaceDistance(const ValueDistribution& distribution, double volume, double level) {
  const auto& [values, bins, rangeWidth] = distribution;
  if (values.empty()) return 0;
  const double step = values.width() / static_cast<double>(bins.size());
  const double at = step > 0 ? (level - values.low) / step : 0;
  // Any bin whose errors reach the level may have lost or gained a piece of the surface.
  double moved = 0;
  double below = 0;
  bool isNear = false;
  for (std::size_t i = 0; i < bins.size(); ++i) {
    const double fraction = bins[i].volumeFraction.value();
    const double reach = kTailFactor * bins[i].rmsError.value() * rangeWidth;
    const double start = values.low + step * static_cast<double>(i);
    const double overlap = std::min(start + step, level + reach) - std::max(start, level - reach);
    below += fraction * std::clamp(at - static_cast<double>(i), 0.0, 1.0);
    if (overlap < 0) continue;
    isNear = true;
    moved += fraction * (step > 0 ? overlap / step : 1) / 2;
  }
  if (!isNear) return 0;
  const double enclosed = std::max({std::min(below, 1 - below), moved, kTrace});
  return std::max(kTrace, std::cbrt(volume) * moved / std::pow(2 * enclosed, 2.0 / 3));
}

}  // namespace

SurfaceCut::SurfaceCut(const PatchHierarchy& hierarchy, SurfaceContent content)
    : hierarchy_(hierarchy), content_(std::move(content)), estimates_(hierarchy.patches.size()) {
  parallelEach(estimates_.size(),
               [&](std::size_t i) { estimates_[i] = estimateOf(hierarchy.patches[i]); });
  // A node whose inputs hold a surface, and whose outputs do not, has lost it. Where no finer patch
  // holds one, a coarse patch's errors are only its own.
  std::vector<bool> hasSurface(estimates_.size());
  for (const Index patch : hierarchy.finestPatches())
    hasSurface[patch] = estimates_[patch].isCrossed;
  for (Index node = 0; node < hierarchy.nodeCount; ++node) {
    const bool had = std::ranges::any_of(hierarchy.inputs(node),
                                         [&](Index patch) { return bool{hasSurface[patch]}; });
    const bool has = std::ranges::any_of(hierarchy.outputs(node),
                                         [&](Index patch) { return estimates_[patch].isCrossed; });
    for (const Index patch : hierarchy.outputs(node)) {
      Estimate& estimate = estimates_[patch];
      hasSurface[patch] = had || estimate.isCrossed;
      if (!hasSurface[patch]) estimate.isoDistance = 0;
      if (had != has || (had && hasCellValues()))
        estimate.isoDistance = cellSizeOf(hierarchy.patches[patch]);
    }
  }
}

bool SurfaceCut::hasCellValues() const {
  return content_.isoChannel &&
         hierarchy_.arrays[content_.isoChannel->array].association == Association::Cells;
}

SurfaceCut::Estimate SurfaceCut::estimateOf(const PatchInfo& patch) const {
  constexpr double kColourSteps = 255;
  Estimate estimate;
  if (!(patch.volume > 0)) return estimate;
  const double diameter = std::cbrt(patch.volume);
  estimate.boundaryDistance = kTailFactor * std::sqrt(patch.surfaceError) / diameter;
  for (const double level : content_.levels) {
    const ValueDistribution distribution = distributionOf(hierarchy_, patch, *content_.isoChannel);
    estimate.isCrossed |= distribution.values.contains(level);
    estimate.isoDistance =
        std::max(estimate.isoDistance, isosurfaceDistance(distribution, patch.volume, level));
  }
  // Beyond a cell's size, a surface has another shape altogether, whatever the distance is.
  estimate.isoDistance = std::min(estimate.isoDistance, cellSizeOf(patch));
  const Colouring& colouring = content_.colouring;
  for (std::size_t i = 0; colouring.table && i < colouring.channels.size(); ++i) {
    const HistogramResponse response =
        responseOf(distributionOf(hierarchy_, patch, colouring.channels[i]), *colouring.table,
                   diameter, cellSizeOf(patch));
    estimate.colourError =
        std::max(estimate.colourError,
                 kColourSteps * std::sqrt(response.sensitivity + response.unresolvedSensitivity));
  }
  return estimate;
}

// A cell array's means at a patch's vertices also depend on the patches around it.
std::vector<Index> SurfaceCut::crossedAmong(std::span<const Index> patches) const {
  const auto isCrossed = [&](Index patch) {
    if (estimates_[patch].isCrossed || !hasCellValues()) return estimates_[patch].isCrossed;
    Range around;
    for (const Index other : patches) {
      const PatchInfo& info = hierarchy_.patches[other];
      if (!info.box.intersects(hierarchy_.patches[patch].box)) continue;
      const Range values = distributionOf(hierarchy_, info, *content_.isoChannel).values;
      around.add(values.low);
      around.add(values.high);
    }
    return std::ranges::any_of(content_.levels,
                               [&](double level) { return around.contains(level); });
  };
  std::vector<Index> crossed;
  std::ranges::copy_if(patches, std::back_inserter(crossed), isCrossed);
  return crossed;
}

double SurfaceCut::errorOf(Index patch, const View& view, const SurfaceGoal& goal,
                           bool hasBoundary) const {
  const PatchInfo& info = hierarchy_.patches[patch];
  if (info.producer == kNone || !view.maySee(info.box) || !goal.clip.mayIntersect(info.box))
    return 0;
  const Estimate& estimate = estimates_[patch];
  const bool hasFaces = (content_.showsBoundary && hasBoundary) ||
                        (content_.showsClippedFaces() && goal.clip.mayCut(info.box));
  // An isosurface ends at the boundary, and has one colour if it is coloured by its own channel.
  const bool hasIsosurface = estimate.isoDistance > 0;
  const bool hasColours =
      hasFaces ||
      (hasIsosurface && (content_.colouring.channels != std::vector{*content_.isoChannel}));
  if (!hasFaces && !hasIsosurface) return 0;
  const double pixels = pixelsPerUnit(view, info.box.centre(), info.box.diagonal()) *
                        std::max(estimate.isoDistance, estimate.boundaryDistance);
  const auto relative = [](double error, double tolerance) {
    return (error + 2 * kTrace) / (tolerance + kTrace);
  };
  return std::max(relative(pixels, goal.pixelTolerance),
                  hasColours && !content_.colouring.channels.empty()
                      ? relative(estimate.colourError, goal.tolerance)
                      : 0);
}

FrameCut SurfaceCut::choose(const View& view, const SurfaceGoal& goal,
                            const PatchBoundaries& boundaries,
                            std::span<const Index> previous) const {
  const auto isCut = [&](Index patch) {
    return content_.showsClippedFaces() && goal.clip.mayCut(hierarchy_.patches[patch].box);
  };
  CutGoal wanted{{}, {}, Norm::Largest, 1, goal.budget};
  for (Index patch = 0; patch < estimates_.size(); ++patch) {
    wanted.errors.push_back(errorOf(patch, view, goal, boundaries.isKnownToHaveBoundary(patch)));
    const bool isRead = content_.showsBoundary || estimates_[patch].isCrossed || isCut(patch);
    wanted.costs.push_back(isRead ? hierarchy_.patches[patch].cellCount : 0);
  }
  const auto describe = [&](std::span<const Index> all) {
    std::pair<FrameCut, double> result{{{all.begin(), all.end()}, {}}, 0};
    for (const Index patch : all) {
      result.first.estimatedError = std::max(result.first.estimatedError, wanted.errors[patch]);
      result.second += wanted.costs[patch];
    }
    return result;
  };
  auto [cut, cells] = describe(selectCut(hierarchy_, wanted).patches);
  if (const auto [kept, keptCells] = describe(previous);
      !previous.empty() &&
      kept.estimatedError <= kErrorHysteresis * std::max(1.0, cut.estimatedError) &&
      keptCells <= std::min(kSizeHysteresis * cells, static_cast<double>(goal.budget)))
    cut = kept;
  const std::vector<Index> crossed = crossedAmong(cut.all);
  for (const Index patch : cut.all) {
    if (content_.showsBoundary || isCut(patch) || std::ranges::binary_search(crossed, patch))
      cut.drawn.push_back(patch);
  }
  return cut;
}

}  // namespace tetrascope
