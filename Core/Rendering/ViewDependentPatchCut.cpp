#include "Core/Rendering/ViewDependentPatchCut.h"

#include <algorithm>
#include <utility>

#include "Core/Base/Parallel.h"
#include "Core/Hierarchy/Patches/CutSelection.h"
#include "Core/Rendering/PatchMeasures.h"

namespace tetrascope {
namespace {

/// The previous cut stays only while it has at most so many times a new cut's cells.
constexpr double kSizeHysteresis = 1.25;

/// The memory of a drawn cell: in its patch's geometry and list, in the joined list, in OpenGL's
/// buffers, and for sorting.
constexpr std::size_t kBytesPerDrawnCell = 200;

/// The cache size never lowers the budget below this many cells.
constexpr std::size_t kMinCacheBudget = 1'000'000;

/// In a graded mesh, most of a patch's volume and error lie in a few cells, far larger than the
/// mean.
double grainOf(const PatchInfo& patch) {
  constexpr double kLargeCellsAcross = 4;
  return std::cbrt(patch.volume) / kLargeCellsAcross;
}

/// The patches' shapes. A coarse patch is graded much as the original's patches in it are, so its
/// typical cell is theirs, weighted by volume, times its reduction.
std::vector<PartShape> shapesOf(const PatchHierarchy& hierarchy) {
  std::vector<PartShape> shapes;
  std::vector<double> originalSizes;
  for (const PatchInfo& patch : hierarchy.patches) {
    shapes.push_back({patch.volume, cellSizeOf(patch), patch.surfaceError});
    originalSizes.push_back(cellSizeOf(patch));
  }
  for (Index node = 0; node < hierarchy.nodeCount; ++node) {
    double originals = 0;
    double volume = 0;
    double sizes = 0;
    for (const Index patch : hierarchy.inputs(node)) {
      originals += shapes[patch].reduction * hierarchy.patches[patch].cellCount;
      volume += shapes[patch].volume;
      sizes += shapes[patch].volume * originalSizes[patch];
    }
    for (const Index patch : hierarchy.outputs(node)) {
      PartShape& shape = shapes[patch];
      shape.reduction =
          originals / static_cast<double>(hierarchy.cellCount(hierarchy.outputs(node)));
      originalSizes[patch] = volume > 0 ? sizes / volume : 0;
      shape.cellSize = std::clamp(originalSizes[patch] * std::cbrt(shape.reduction), shape.cellSize,
                                  std::max(shape.cellSize, std::cbrt(shape.volume)));
    }
  }
  return shapes;
}

}  // namespace

ViewDependentPatchCut::ViewDependentPatchCut(const PatchHierarchy& hierarchy,
                                             const Appearance& appearance)
    : hierarchy_(hierarchy), cache_(hierarchy.store(), appearance.arrays()) {}

void ViewDependentPatchCut::setAppearance(const Appearance& appearance) {
  frames_ = {};
  estimates_.resize(hierarchy_.patches.size());
  const std::vector<PartShape> shapes = shapesOf(hierarchy_);
  parallelEach(estimates_.size(), [&](std::size_t i) {
    const PatchInfo& patch = hierarchy_.patches[i];
    estimates_[i] = estimateImageError(shapes[i], appearance, [&](const Channel& channel) {
      return distributionOf(hierarchy_, patch, channel);
    });
  });
  makeErrorsMonotonic();
}

/// A node's outputs cannot be better than its inputs, whose narrower histograms tell more.
void ViewDependentPatchCut::makeErrorsMonotonic() {
  for (Index node = 0; node < hierarchy_.nodeCount; ++node) {
    double missing = 0;
    double volume = 0;
    for (const Index patch : hierarchy_.inputs(node)) missing += estimates_[patch].squaredError;
    for (const Index patch : hierarchy_.outputs(node)) {
      missing -= estimates_[patch].squaredError;
      volume += hierarchy_.patches[patch].volume;
    }
    if (!(missing > 0 && volume > 0)) continue;
    for (const Index patch : hierarchy_.outputs(node))
      estimates_[patch].squaredError += missing * hierarchy_.patches[patch].volume / volume;
  }
}

FrameCut ViewDependentPatchCut::choose(FrameKind kind, const View& view, const ViewGoal& asked) {
  ViewGoal goal = asked;
  // Drawn cells may take three quarters of the memory. The rest is left for cached patches.
  const std::size_t roomToDraw = cacheSize_ * 3 / 4;
  if (!hierarchy_.store().isInMemory())
    goal.budget = std::min(goal.budget, std::max(kMinCacheBudget, roomToDraw / kBytesPerDrawnCell));
  Frame& frame = frames_[static_cast<int>(kind)];
  // Hysteresis applies only to the motion of the camera and the clip region.
  frame.goal.clip = goal.clip;
  if (frame.goal != goal) frame.cut.all.clear();
  frame = frameFor(view, goal, frame.cut.all);

  std::size_t drawn = 0;
  for (const Frame& each : frames_)
    drawn += kBytesPerDrawnCell * hierarchy_.cellCount(inClipRegion(each.cut.drawn));
  cache_.setCapacity(cacheSize_ - std::min(drawn, roomToDraw));
  lookAhead(view);
  return {frame.cut.all, inClipRegion(frame.cut.drawn), frame.cut.estimatedError};
}

std::vector<Index> ViewDependentPatchCut::inClipRegion(std::vector<Index> patches) const {
  std::erase_if(patches, [&](Index patch) {
    return !clipRegion_.mayIntersect(hierarchy_.patches[patch].box);
  });
  return patches;
}

/// Selects a new cut, and returns it unless the cut `previous` is nearly as good.
ViewDependentPatchCut::Frame ViewDependentPatchCut::frameFor(
    const View& view, const ViewGoal& goal, std::span<const Index> previous) const {
  const auto& patches = hierarchy_.patches;
  std::vector<bool> inView(patches.size());
  for (std::size_t i = 0; i < patches.size(); ++i)
    inView[i] = view.maySee(patches[i].box) && goal.clip.mayIntersect(patches[i].box);
  const auto isDrawn = [&](std::size_t patch) { return inView[patch] && estimates_[patch].shown; };
  const std::vector<bool> matters = patchesThatMatter(
      hierarchy_, [&](const PatchInfo& patch) { return isDrawn(&patch - patches.data()); });

  std::vector<double> scales(patches.size());
  double shownVoxels = 0;
  double wholeVoxels = 0;
  for (std::size_t i = 0; i < patches.size(); ++i) {
    if (inView[i])
      scales[i] = pixelsPerUnit(view, patches[i].box.centre(), patches[i].box.diagonal());
    if (patches[i].producer != kNone) continue;
    shownVoxels += estimates_[i].shownVolume * std::pow(scales[i], 3);
    wholeVoxels += patches[i].volume * std::pow(scales[i], 3);
  }
  const ImageErrorScale errorScale(view, shownVoxels);

  CutGoal wanted{{}, {}, Norm::Sum, 0, goal.budget};
  for (std::size_t i = 0; i < patches.size(); ++i) {
    const PatchInfo& patch = patches[i];
    const bool counts = matters[i] && patch.producer != kNone;
    double error = counts ? squaredErrorOnScreen(estimates_[i], grainOf(patch), scales[i]) : 0;
    if (goal.outlined) error += errorScale.ofOutline(patch.surfaceError, scales[i], wholeVoxels);
    wanted.errors.push_back(error);
    wanted.costs.push_back(isDrawn(i) ? patch.cellCount : 0);
  }
  wanted.tolerance = errorScale.sumFor(goal.tolerance);

  const auto describe = [&](std::span<const Index> all) {
    Frame frame{goal, {{all.begin(), all.end()}, {}}};
    double sum = 0;
    for (const Index patch : all) {
      sum += wanted.errors[patch];
      if (isDrawn(patch)) frame.cut.drawn.push_back(patch);
    }
    frame.cut.estimatedError = errorScale.rmsOf(sum);
    return frame;
  };
  Frame fresh = describe(selectCut(hierarchy_, wanted).patches);
  if (previous.empty()) return fresh;
  Frame kept = describe(previous);
  const std::size_t keptCells = hierarchy_.cellCount(kept.cut.drawn);
  const bool goodEnough = kept.cut.estimatedError <=
                          kErrorHysteresis * std::max(goal.tolerance, fresh.cut.estimatedError);
  const bool smallEnough =
      keptCells <= goal.budget &&
      static_cast<double>(keptCells) <=
          kSizeHysteresis * static_cast<double>(hierarchy_.cellCount(fresh.cut.drawn));
  return goodEnough && smallEnough ? kept : fresh;
}

/// Prefetches the patches for the extrapolated camera. A still frame follows wherever the camera
/// stops, so it uses the still frames' goal.
void ViewDependentPatchCut::lookAhead(const View& view) {
  constexpr double kFramesAhead = 3;
  const std::optional<View> before = std::exchange(lastView_, view);
  if (!before || *before == view || hierarchy_.store().isInMemory()) return;
  const ViewGoal& goal = frames_[static_cast<int>(FrameKind::Still)].goal;
  std::vector<Index> wanted = frameFor(view.ahead(*before, kFramesAhead), goal, {}).cut.drawn;
  for (const Frame& frame : frames_)
    std::erase_if(wanted,
                  [&](Index patch) { return std::ranges::binary_search(frame.cut.drawn, patch); });
  cache_.loadAhead(inClipRegion(std::move(wanted)));
}

}  // namespace tetrascope
