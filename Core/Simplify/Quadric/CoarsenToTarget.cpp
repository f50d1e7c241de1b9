#include "Core/Simplify/Quadric/CoarsenToTarget.h"

#include "Core/Base/StallCounter.h"

namespace tetrascope {
namespace {

/// An excess of one cell in so many is too small to spread over further rounds.
constexpr std::size_t kSmallExcessOneIn = 8;

/// A round stalls if it misses its goal and removes at most one cell in so many.
constexpr std::size_t kStallOneIn = 200;

/// After two stalls, both the segments and their seams have been tried.
constexpr std::size_t kMaxStalls = 2;

}  // namespace

void coarsenToTarget(Coarsener& coarsener, std::size_t target, const Progress& progress,
                     std::size_t slack) {
  const double toRemove =
      static_cast<double>(coarsener.allReduceCellCount()) - static_cast<double>(target);
  const auto done = [&](std::size_t cells) {
    return 1 - static_cast<double>(cells - std::min(cells, target)) / toRemove;
  };
  StallCounter stalls;
  while (coarsener.allReduceCellCount() > target + slack && stalls.count() < kMaxStalls &&
         coarsener.rounds() < kMaxRounds) {
    const std::size_t before = coarsener.allReduceCellCount();
    coarsener.split();
    const std::size_t excess = before - target;
    const std::size_t goal =
        excess < target / kSmallExcessOneIn ? target : before - coarsener.removalQuota(excess);
    coarsener.coarsen(goal, progress.part(done(before), done(goal)));
    const std::size_t after = coarsener.allReduceCellCount();
    stalls.record(before, after, before / kStallOneIn);
    if (after <= goal) stalls.reset();
  }
}

}  // namespace tetrascope
