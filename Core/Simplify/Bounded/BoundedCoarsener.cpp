#include "Core/Simplify/Bounded/BoundedCoarsener.h"

#include <algorithm>

#include "Core/Base/Error.h"
#include "Core/Base/StallCounter.h"
#include "Core/Partition/LocalPartition.h"
#include "Core/Simplify/Linear/InsertCentres.h"

namespace tetrascope {
namespace {

/// A round is slow if it removes at most one cell in so many. Edge flips then precede the next.
constexpr std::size_t kSlowOneIn = 10;

/// A round stalls if it removes at most one cell in so many. Sweep is the strategy that is chosen
/// for speed, and gives up sooner.
std::size_t stallOneIn(Strategy strategy, std::size_t cells, std::size_t original) {
  constexpr std::size_t kSweep = 15;
  // The fewer cells are left, the less a further round costs beside the work so far.
  constexpr std::size_t kPerShrinkage = 9;
  constexpr std::size_t kLeast = 30;
  constexpr std::size_t kMost = 170;
  return strategy == Strategy::Sweep ? kSweep
                                     : std::clamp(kPerShrinkage * original / cells, kLeast, kMost);
}

/// How many stalls in a row end the work. With few cells left, rounds are cheap and one lucky flip
/// counts, so small meshes get more.
std::size_t maxStalls(std::size_t cells) {
  constexpr std::size_t kCellsToRetry = 3000;
  constexpr std::size_t kMinStalls = 2;
  constexpr std::size_t kMaxStalls = 20;
  return std::clamp<std::size_t>(kCellsToRetry / cells, kMinStalls, kMaxStalls);
}

/// The channels of the steering arrays that have samples, with the ranges of those.
std::vector<Channel> channelsAtSamples(const TetMesh& mesh, const CollapseOptions& collapse) {
  std::vector<Channel> channels;
  for (const std::size_t array : steeringArrays(mesh, collapse)) {
    const auto samples = samplesOf(mesh.arrays, array);
    if (!samples) continue;
    const std::vector<Channel> known =
        collapse.globalChannels.empty() ? channelsOf(mesh.arrays, {&*samples, 1}, Magnitudes::Omit)
                                        : collapse.globalChannels;
    for (Channel channel : varyingComponents(known)) {
      if (std::exchange(channel.array, array) == *samples) channels.push_back(channel);
    }
  }
  return channels;
}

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
  collapse.queuesVertices = !options.wholeCells;
  collapse.keepsValues = true;
  collapse.cache = options.cache;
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

void insertCentresBeyondLimits(TetMesh& mesh, const BoundedOptions& options,
                               const Communicator& comm) {
  // A centre that starts out nearer to its limit would hold back the collapses round it.
  constexpr double kPartOfLimit = 0.8;
  CollapseOptions collapse = collapseOptionsFor(options);
  collapse.globalChannels = allReduceChannels(comm, mesh.arrays);
  const std::vector<Channel> channels = channelsAtSamples(mesh, collapse);
  const std::vector<double> limits =
      limitsOf(channels, options.errors.at(0), options.units, options.ownLimits);
  std::vector<OwnLimit> byArray(mesh.arrays.size(), {kInfinity});
  auto limit = limits.begin();
  for (const Field& field : fieldsOf(channels)) {
    const auto own = options.ownLimits.find(field.array);
    const bool isRelative = own != options.ownLimits.end() && own->second.fractionOfValue > 0;
    byArray[field.array] = isRelative ? own->second : OwnLimit{*limit * field.rangeWidth};
    ++limit;
  }
  insertCentres(mesh, [&](std::size_t array, double length) {
    return kPartOfLimit * byArray[array].at(length);
  });
}

BoundedFields boundedFieldsOf(const CellLocator& original, const CollapseOptions& collapse,
                              const BoundedOptions& options, LimitScales scales) {
  const TetMesh& mesh = original.mesh();
  std::vector<Channel> channels = steeringChannels(mesh, collapse);
  std::erase_if(channels, [&](const Channel& channel) {
    return samplesOf(mesh.arrays, channel.array).has_value();
  });
  if (scales.empty())
    scales = scalesOfRelativeLimits(channels, options.ownLimits, mesh.cells.size(),
                                    [&](std::size_t cell, std::size_t array) {
                                      return leastLengthIn(mesh, cell, mesh.arrays[array]);
                                    });
  return {{original, channels, std::move(scales)},
          {mesh, channelsAtSamples(mesh, collapse), options.ownLimits},
          options.distance > 0};
}

void setLimits(BoundedFields& fields, double error, const BoundedOptions& options) {
  fields.limits = limitsOf(fields.everywhere.channels(), error, options.units, options.ownLimits);
  fields.limitsAtSamples =
      limitsOf(fields.atSamples.atVertices().channels(), error, options.units, options.ownLimits);
}

BoundedCoarsener::BoundedCoarsener(Coarsener& coarsener, const BoundedFields& fields,
                                   Strategy strategy, double distance)
    : coarsener_(coarsener), strategy_(strategy), constraint_(coarsener, fields, distance) {
  coarsener_.setConstraint([this] { return constraint_.newSegmentConstraint(); });
}

void BoundedCoarsener::runRound(std::size_t target, bool startsWithFlips,
                                const Progress& progress) {
  // A segment that shrank further would fill with thin cells that fan out from its locked seams.
  constexpr std::size_t kMaxShrinkage = 100;
  // A small mesh gets smaller segments, so that it still has two to work on in parallel.
  coarsener_.setSegmentSize(
      std::clamp(coarsener_.tets().size() / 2, kBoundedSegmentSize / 4, kBoundedSegmentSize));
  if (startsWithFlips)
    flipEdges(
        coarsener_, [&] { return constraint_.newFlipConstraint(); }, progress.part(0, 0));
  constraint_.beginRound();
  coarsener_.split();
  const std::size_t cells = coarsener_.allReduceCellCount();
  coarsener_.coarsen(
      std::max(target, cells - coarsener_.removalQuota(cells - cells / kMaxShrinkage)), progress);
}

void BoundedCoarsener::coarsen(std::size_t target, bool thorough, const Progress& progress) {
  const std::size_t original =
      coarsener_.options().comm->allReduceSum(coarsener_.original().cells.size());
  std::size_t cells = coarsener_.allReduceCellCount();
  StallCounter stalls;
  bool slow = false;
  for (int rounds = 0; cells > target && stalls.count() < maxStalls(cells) && (thorough || !slow);
       ++rounds) {
    const double done = 1 - std::pow(0.7, rounds);
    runRound(target, slow, progress.part(done, 0.3 + 0.7 * done));
    const std::size_t before = std::exchange(cells, coarsener_.allReduceCellCount());
    stalls.record(before, cells, before / stallOneIn(strategy_, before, original));
    slow = before - cells <= before / kSlowOneIn;
  }
}

}  // namespace tetrascope
