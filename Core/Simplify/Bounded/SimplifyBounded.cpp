#include "Core/Simplify/Bounded/SimplifyBounded.h"

#include <algorithm>

#include "Core/Simplify/Bounded/EdgeFlips.h"
#include "Core/Simplify/Bounded/ErrorProbe.h"
#include "Core/Simplify/Bounded/Promise.h"
#include "Core/Simplify/Snapshot.h"
#include "Core/Support/Error.h"

namespace tetrascope {
namespace {

constexpr std::size_t kSegmentSize = 16384;

/// At most. A segment that went further would fan out from its locked seams.
constexpr std::size_t kReductionPerRound = 10;

/// In diagonals, for the rounding in measuring a distance.
constexpr double kDistanceSlack = 1e-12;

CollapseOptions collapseOptions(const BoundedOptions& options) {
  CollapseOptions collapse;
  collapse.arrays = options.arrays;
  collapse.regionArray = options.regionArray;
  collapse.placement = Placement::Endpoint;
  collapse.order = options.strategy == Strategy::Sweep ? Order::Sweep : Order::GlobalQueue;
  collapse.wholeCells = options.wholeCells;
  // The count ends where no valid collapse is left within the bound. Evenly spread vertices and
  // thinner cells leave more of them.
  collapse.meanCost = true;
  collapse.goodShape = 1e-6;
  collapse.distributionWeight = 100;
  return collapse;
}

class Simplifier {
 public:
  Simplifier(const TetMesh& mesh, const Seams& seams, const BoundedOptions& options)
      : mesh_(mesh),
        seams_(seams),
        options_(options),
        target_(targetCellCount(mesh.cells.size(), options.reduction)),
        diagonal_(1 / UnitFrame(boxAround(mesh.points)).scale),
        original_(mesh),
        coarsener_(original_, seams, collapseOptions(options), kSegmentSize),
        tree_(mesh, steeringChannels(mesh, collapseOptions(options))),
        promise_(tree_, std::max(0.0, options.distance - kDistanceSlack) * diagonal_) {
    coarsener_.setReferee([this] { return promise_.newReferee(); });
  }

  void coarsen(double error, const Progress& progress) {
    // Each round tries every edge again. It is worth its time if one cell in so many goes.
    const std::size_t leastGain = options_.strategy == Strategy::Sweep ? 15 : 300;
    bool slowing = false;
    for (std::size_t stalls = 0, rounds = 0; cellCount() > target_ && stalls < patience();
         ++rounds) {
      const std::size_t before = cellCount();
      const double done = 1 - std::pow(0.7, rounds);
      promise_.begin(limitsOf(tree_.fields(), error, options_.units));
      coarsener_.setSegmentSize(std::clamp(before / 4, kSegmentSize / 4, kSegmentSize));
      if (slowing) flipEdges(coarsener_, promise_, progress.part(done, done));
      coarsener_.split();
      const std::size_t goal =
          cellCount() - coarsener_.fairShareOf(cellCount() - cellCount() / kReductionPerRound);
      coarsener_.coarsen(std::max(target_, goal), progress.part(done, 0.3 + 0.7 * done));
      stalls = before - cellCount() <= before / leastGain ? stalls + 1 : 0;
      slowing = before - cellCount() <= before / 10;
    }
  }

  BoundedLevel level(double error, const Progress& progress) const {
    const auto snapshot = takeSnapshot(coarsener_, original_, reportedChannels(mesh_), nullptr,
                                       progress.part(0, 0.3));
    BoundedLevel level;
    proveBounds(error, *snapshot, level, progress.part(0.3, 1));
    static_cast<Simplified<4>&>(level) = resultOf(*snapshot, coarsener_, mesh_, seams_);
    level.targetCells = target_;
    level.distanceBound = promise_.distanceBound() / diagonal_ + kDistanceSlack / 2;
    return level;
  }

 private:
  std::size_t cellCount() const { return coarsener_.tets().size(); }

  /// How many rounds in a row may gain next to nothing. With few cells left, rounds are cheap and
  /// one lucky flip counts.
  std::size_t patience() const { return std::clamp<std::size_t>(3000 / cellCount(), 2, 20); }

  /// Also gives the bounded cell arrays the values that the proof assumes.
  void proveBounds(double error, Snapshot& snapshot, BoundedLevel& level,
                   const Progress& progress) const {
    const auto& fields = tree_.fields();
    const std::vector<double> limits = limitsOf(fields, error, options_.units);
    const auto tets = coarsener_.tets();
    std::vector<double> bounds(tets.size() * fields.size());
    const auto proveChunk = [&](std::size_t begin, std::size_t end) {
      ErrorProbe probe(tree_);
      for (std::size_t cell = begin; cell < end; ++cell) {
        if (coarsener_.isOriginal(static_cast<Index>(cell))) continue;
        const std::vector<double> errors = probe.measure(tets[cell], limits);
        const Index source =
            tree_.hasCellChannels() ? tree_.cellAt(centroid(mesh_.corners(tets[cell]))) : kNone;
        for (std::size_t i = 0; i < fields.size(); ++i) {
          bounds[cell * fields.size() + i] = boundOf(fields[i], errors[i], limits[i]);
          if (source != kNone && tree_.onCells(fields[i].firstChannel))
            snapshot.mesh.arrays[fields[i].array].copyTuple(cell, mesh_.arrays[fields[i].array],
                                                            source);
        }
      }
    };
    parallelChunks(tets.size(), proveChunk, progress);

    level.cellBounds.resize(tets.size());
    for (const std::size_t array : steeringArrays(mesh_, collapseOptions(options_))) {
      ArrayBound& whole = level.bounds.emplace_back(ArrayBound{array});
      const auto field = std::ranges::find(fields, array, &Field::array);
      for (std::size_t cell = 0; field != fields.end() && cell < tets.size(); ++cell) {
        const double bound = bounds[cell * fields.size() + (field - fields.begin())];
        whole.bound = std::max(whole.bound, bound);
        level.cellBounds[cell] =
            std::max(level.cellBounds[cell],
                     options_.units == ErrorUnits::Absolute ? bound : bound / field->span);
      }
    }
  }

  const TetMesh& mesh_;
  const Seams& seams_;
  const BoundedOptions& options_;
  std::size_t target_;
  double diagonal_;
  Locator original_;
  Coarsener coarsener_;
  FieldTree tree_;
  Promise promise_;
};

std::vector<BoundedLevel> simplifyWelded(const TetMesh& mesh, const Seams& seams,
                                         const BoundedOptions& options, const Progress& progress) {
  Simplifier simplifier(mesh, seams, options);
  std::vector<BoundedLevel> levels;
  for (const double error : options.errors) {
    const auto count = static_cast<double>(options.errors.size());
    const auto number = static_cast<double>(levels.size());
    const Progress part = progress.part(number / count, (number + 1) / count);
    simplifier.coarsen(error, part.part(0, 0.9));
    levels.push_back(simplifier.level(error, part.part(0.9, 1)));
  }
  return levels;
}

}  // namespace

std::vector<BoundedLevel> simplifyBounded(const TetMesh& mesh, const BoundedOptions& options,
                                          const Progress& progress) {
  for (const double error : options.errors) checkAmount("MaximumError", error);
  checkAmount("MaximumDistance", options.distance);
  if (!std::ranges::is_sorted(options.errors)) throw Error("The levels' errors must ascend.");
  if (mesh.cells.empty()) {
    BoundedLevel empty;
    empty.mesh = mesh;
    empty.errors.resize(mesh.arrays.size());
    return {options.errors.size(), empty};
  }
  if (const auto welded = weldParts(mesh))
    return simplifyWelded(welded->mesh, welded->seams, options, progress);
  return simplifyWelded(mesh, {}, options, progress);
}

}  // namespace tetrascope
