#include "Core/Hierarchy/ViewCut.h"

namespace tetrascope {
namespace {

/// The length over which errors are alike, in cells, fitted to measured pictures.
constexpr double kCorrelation = 0.06;

/// Errors in cells of fewer pixels than this look like the original's own aliasing.
constexpr double kNoticeablePixels = 4;

constexpr double kColourSteps = 255;

// The previous cut stays while it has at most so many times a new one's error and cells.
constexpr double kErrorHysteresis = 1.1;
constexpr double kSizeHysteresis = 1.25;

double cellSize(const PatchInfo& patch) { return std::cbrt(6 * patch.volume / patch.cellCount); }

double pixelsPerUnit(const View& view, const Box& box) {
  const double depth = view.toRaySpace(box.centre()).z;
  return view.pixelsPerUnit(std::max(depth, length(view.rows[2]) * box.diagonal() / 4));
}

}  // namespace

ViewCutChooser::ViewCutChooser(const Hierarchy& hierarchy, std::optional<std::size_t> channel,
                               const TransferTable& table)
    : hierarchy_(hierarchy) {
  for (const PatchInfo& patch : hierarchy.patches) looks_.push_back(looksOf(patch, channel, table));
}

ViewCutChooser::Looks ViewCutChooser::looksOf(const PatchInfo& patch,
                                              std::optional<std::size_t> channel,
                                              const TransferTable& table) const {
  Looks looks{true, patch.volume, 0};
  double extinction = table.rows()[0][3];
  double sensitivity = 0;
  if (channel) {
    const Histogram& histogram = patch.histograms[*channel];
    looks = {table.shows(histogram.range), 0, 0};
    extinction = 0;
    for (int i = 0; i < Histogram::kBins; ++i) {
      const Histogram::Bin& bin = histogram.bins[i];
      if (bin.share == 0) continue;
      const double from = table.position(histogram.binStart(i));
      const double to = table.position(histogram.binStart(i + 1));
      const double shift = table.position(histogram.binStart(i + 1) +
                                          bin.rmsError * hierarchy_.channels[*channel].span) -
                           to;
      extinction += bin.share * table.meanExtinction(from, to);
      sensitivity += bin.share * table.sensitivity(from, to, shift);
      if (table.shows(from, to)) looks.shownVolume += bin.share * patch.volume;
    }
  }
  // The front of a dense patch hides the errors behind it.
  const double depth = 2 * extinction * std::cbrt(patch.volume);
  const double seen = depth > 0 ? -std::expm1(-depth) / depth : 1;
  looks.squaredError = seen * (kCorrelation * cellSize(patch) * patch.volume * sensitivity +
                               extinction * extinction * patch.surfaceError);
  return looks;
}

ViewCut ViewCutChooser::choose(const View& view, const ViewGoal& goal,
                               const ViewCut& previous) const {
  const auto& patches = hierarchy_.patches;
  std::vector<bool> inView(patches.size());
  for (std::size_t i = 0; i < patches.size(); ++i) inView[i] = view.maySee(patches[i].box);
  const auto isDrawn = [&](std::size_t patch) { return inView[patch] && looks_[patch].shown; };
  const std::vector<bool> matters = patchesThatMatter(
      hierarchy_, [&](const PatchInfo& patch) { return isDrawn(&patch - patches.data()); });

  CutGoal cutGoal{{}, {}, CutGoal::Norm::Sum, 0, goal.budget};
  double shownVoxels = 0;
  for (std::size_t i = 0; i < patches.size(); ++i) {
    const double scale = pixelsPerUnit(view, patches[i].box);
    const double noticed = std::min(1.0, scale * cellSize(patches[i]) / kNoticeablePixels);
    const double error = inView[i] ? looks_[i].squaredError * std::pow(scale * noticed, 2) : 0;
    constexpr double kLeastError = 1e-30;  // so that a tolerance of 0 reaches the original
    cutGoal.errors.push_back(
        matters[i] && patches[i].producer != kNone ? std::max(kLeastError, error) : 0);
    cutGoal.costs.push_back(isDrawn(i) ? patches[i].cellCount : 0);
    if (patches[i].producer == kNone && inView[i])
      shownVoxels += looks_[i].shownVolume * std::pow(scale, 3);
  }
  // A convex body covers at least 1.2 times its volume to the power of 2/3, on average over views.
  const double pixels = std::clamp(1.5 * std::pow(shownVoxels, 2.0 / 3), 1.0,
                                   std::max(1.0, 1.0 * view.width * view.height));
  cutGoal.tolerance = pixels * std::pow(goal.tolerance / kColourSteps, 2);

  const auto describe = [&](std::vector<Index> all) {
    ViewCut cut{std::move(all), {}, 0};
    double sum = 0;
    for (const Index patch : cut.all) {
      sum += cutGoal.errors[patch];
      if (isDrawn(patch)) cut.drawn.push_back(patch);
    }
    cut.estimatedError = kColourSteps * std::sqrt(sum / pixels);
    return cut;
  };
  ViewCut fresh = describe(chooseCut(hierarchy_, cutGoal).patches);
  if (previous.all.empty()) return fresh;
  ViewCut kept = describe(previous.all);
  const std::size_t keptCells = hierarchy_.cellCount(kept.drawn);
  const bool goodEnough =
      kept.estimatedError <= kErrorHysteresis * std::max(goal.tolerance, fresh.estimatedError);
  const bool smallEnough =
      keptCells <= goal.budget &&
      static_cast<double>(keptCells) <=
          kSizeHysteresis * static_cast<double>(hierarchy_.cellCount(fresh.drawn));
  return goodEnough && smallEnough ? kept : fresh;
}

}  // namespace tetrascope
