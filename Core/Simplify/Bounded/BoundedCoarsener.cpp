#include "Core/Simplify/Bounded/BoundedCoarsener.h"

#include <algorithm>

#include "Core/Base/Error.h"
#include "Core/Base/StallCounter.h"
#include "Core/Simplify/Bounded/ErrorProbe.h"
#include "Core/Simplify/Collapse/EdgeFlips.h"

namespace tetrascope {
namespace {

/// A round shrinks the mesh at most so many times. A segment that went further would fill with thin
/// cells that fan out from its locked seams.
constexpr std::size_t kMaxShrinkage = 10;

/// A round is slow if it removes at most one cell in so many. Edge flips then precede the next.
constexpr std::size_t kSlowOneIn = 10;

/// Each round tries every edge again, so it stalls if it removes at most one cell in so many. Sweep
/// is the strategy that is chosen for speed, and gives up sooner.
constexpr std::size_t kQueueStallOneIn = 300;
constexpr std::size_t kSweepStallOneIn = 15;

/// How many stalls in a row end the work. With few cells left, rounds are cheap and one lucky flip
/// counts, so small meshes get more.
std::size_t maxStalls(std::size_t cells) {
  constexpr std::size_t kCellsToRetry = 3000;
  constexpr std::size_t kMinStalls = 2;
  constexpr std::size_t kMaxStalls = 20;
  return std::clamp<std::size_t>(kCellsToRetry / cells, kMinStalls, kMaxStalls);
}

/// Allows the flips that make no sliver and keep the error bound.
class WithinErrorLimits : public FlipConstraint {
 public:
  explicit WithinErrorLimits(const ErrorBoundConstraint& bounds)
      : bounds_(bounds), probe_(bounds.tree()) {}

  bool allowsOnBoundary(const Tet& quad) const override {
    return std::ranges::none_of(quad, [&](Index vertex) { return bounds_.hasMoved(vertex); });
  }

  bool allows(std::span<const Index> vertices, std::span<const Tet> /*before*/,
              std::span<const Tet> after) override {
    const auto isWellShaped = [&](const Tet& tet) {
      return polarSine(bounds_.tree().mesh().corners(tet)) > kMinFlipSine;
    };
    const auto exceeds = [&](const Tet& tet) {
      return probe_.findExcess(tet, bounds_.limits()).has_value();
    };
    return std::ranges::all_of(after, isWellShaped) &&
           (!probe_.focus(vertices, bounds_.limits()) || std::ranges::none_of(after, exceeds));
  }

 private:
  const ErrorBoundConstraint& bounds_;
  ErrorProbe probe_;
};

}  // namespace

void checkBoundedOptions(const BoundedOptions& options) {
  for (const double error : options.errors) checkNonNegative("MaximumError", error);
  checkNonNegative("MaximumDistance", options.distance);
  if (!std::ranges::is_sorted(options.errors)) throw Error("The levels' errors must ascend.");
}

CollapseOptions collapseOptionsFor(const BoundedOptions& options) {
  CollapseOptions collapse;
  collapse.arrays = options.arrays;
  collapse.regionArray = options.regionArray;
  collapse.patchArray = options.patchArray;
  collapse.locksPatchBorders = true;
  collapse.placement = Placement::Endpoint;
  collapse.order = options.strategy == Strategy::Sweep ? Order::Sweep : Order::GlobalQueue;
  collapse.wholeCells = options.wholeCells;
  // Simplification ends when no valid collapse is left within the bound. Evenly spread vertices and
  // thinner cells leave more valid collapses.
  constexpr double kGoodShape = 1e-6;
  constexpr double kDistributionWeight = 100;
  collapse.meanCost = true;
  collapse.goodShape = kGoodShape;
  collapse.distributionWeight = kDistributionWeight;
  return collapse;
}

double allowedDistance(const BoundedOptions& options, double diagonal) {
  return std::max(0.0, options.distance - kDistanceSlack) * diagonal;
}

std::vector<BoundedLevel> makeLevels(
    const BoundedOptions& options, const Progress& progress,
    const std::function<BoundedLevel(double, const Progress&)>& makeLevel) {
  std::vector<BoundedLevel> levels;
  const auto count = static_cast<double>(options.errors.size());
  for (const double error : options.errors) {
    const auto number = static_cast<double>(levels.size());
    levels.push_back(makeLevel(error, progress.part(number / count, (number + 1) / count)));
  }
  return levels;
}

BoundedCoarsener::BoundedCoarsener(const TetMesh& mesh, Coarsener& coarsener,
                                   const CollapseOptions& collapse, const BoundedOptions& options,
                                   double distance)
    : coarsener_(coarsener),
      collapse_(collapse),
      options_(options),
      tree_(mesh, steeringChannels(mesh, collapse)),
      constraint_(tree_, distance) {
  coarsener_.setConstraint([this] { return constraint_.newSegmentConstraint(); });
}

void BoundedCoarsener::coarsen(double error, std::size_t target, bool thorough,
                               const Progress& progress) {
  const std::size_t stallOneIn =
      options_.strategy == Strategy::Sweep ? kSweepStallOneIn : kQueueStallOneIn;
  std::size_t cells = coarsener_.allReduceCellCount();
  StallCounter stalls;
  bool slow = false;
  for (int rounds = 0; cells > target && stalls.count() < maxStalls(cells) && (thorough || !slow);
       ++rounds) {
    const double done = 1 - std::pow(0.7, rounds);
    constraint_.begin(limitsOf(tree_.fields(), error, options_.units));
    // A small mesh gets smaller segments, so that it still has several to work on in parallel.
    coarsener_.setSegmentSize(
        std::clamp(coarsener_.tets().size() / 4, kBoundedSegmentSize / 4, kBoundedSegmentSize));
    if (slow)
      flipEdges(
          coarsener_, [&] { return std::make_unique<WithinErrorLimits>(constraint_); },
          progress.part(done, done));
    coarsener_.split();
    const std::size_t flipped = coarsener_.allReduceCellCount();
    const std::size_t goal = flipped - coarsener_.removalQuota(flipped - flipped / kMaxShrinkage);
    coarsener_.coarsen(std::max(target, goal), progress.part(done, 0.3 + 0.7 * done));
    const std::size_t before = std::exchange(cells, coarsener_.allReduceCellCount());
    stalls.record(before, cells, before / stallOneIn);
    slow = before - cells <= before / kSlowOneIn;
  }
}

}  // namespace tetrascope
