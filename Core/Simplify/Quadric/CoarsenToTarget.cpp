#include "Core/Simplify/Quadric/CoarsenToTarget.h"

#include "Core/Base/StallCounter.h"
#include "Core/Mesh/NonFinite.h"
#include "Core/Simplify/Collapse/EdgeFlips.h"

namespace tetrascope {
namespace {

/// An excess of one cell in so many is too small to spread over further rounds.
constexpr std::size_t kSmallExcessOneIn = 8;

/// A round stalls if it misses its goal and removes at most one cell in so many.
constexpr std::size_t kStallOneIn = 200;

/// After two stalls, both the segments and their seams have been tried.
constexpr std::size_t kMaxStalls = 2;

/// While flips still open new collapses, a round that runs out makes only this fraction of them.
constexpr double kFractionBeforeFlips = 0.8;

/// Allows the flips that keep the feature lines, and make no cell
/// much flatter than one was.
class KeepsShapes : public FlipConstraint {
 public:
  explicit KeepsShapes(const VertexTable& vertices) : vertices_(vertices) {}

  bool allowsOnBoundary(const Tet& quad) const override {
    return std::min(vertices_[quad[0]].vertexClass, vertices_[quad[1]].vertexClass) <
           VertexClass::Crease;
  }

  bool allows(std::span<const Index> /*vertices*/, std::span<const Tet> before,
              std::span<const Tet> after, Index /*apex*/) override {
    constexpr double kDecay = 0.3;
    constexpr double kAboveRounding = 1e-9;
    return worstOf(after) > std::clamp(kDecay * worstOf(before), kAboveRounding, kMinFlipSine);
  }

 private:
  double worstOf(std::span<const Tet> tets) const {
    const auto points = vertices_.points();
    double worst = 1;
    for (const auto& [a, b, c, d] : tets) {
      const double sine = polarSine({points[a], points[b], points[c], points[d]});
      worst = std::isnan(sine) ? 0 : std::min(worst, sine);
    }
    return worst;
  }

  const VertexTable& vertices_;
};

}  // namespace

void coarsenToTarget(Coarsener& coarsener, std::size_t target, const Progress& progress,
                     std::size_t slack) {
  const double toRemove =
      static_cast<double>(coarsener.allReduceCellCount()) - static_cast<double>(target);
  const auto done = [&](std::size_t cells) {
    return 1 - static_cast<double>(cells - std::min(cells, target)) / toRemove;
  };
  // First the costliest collapses are held back, and then, if the target needs them, they are not.
  for (const double fraction : {kFractionBeforeFlips, 1.0}) {
    coarsener.setFractionWhenExhausted(fraction);
    const int lastRound = fraction < 1 ? kMaxRounds * 3 / 4 : kMaxRounds;
    for (StallCounter stalls; coarsener.allReduceCellCount() > target + slack &&
                              stalls.count() < kMaxStalls && coarsener.rounds() < lastRound;) {
      const std::size_t before = coarsener.allReduceCellCount();
      if (coarsener.isExhausted())
        flipEdges(
            coarsener, [&] { return std::make_unique<KeepsShapes>(coarsener.vertices()); },
            progress.part(done(before), done(before)));
      coarsener.split();
      const std::size_t flipped = std::max(target, coarsener.allReduceCellCount());
      const std::size_t excess = flipped - target;
      const std::size_t goal =
          excess < target / kSmallExcessOneIn ? target : flipped - coarsener.removalQuota(excess);
      coarsener.coarsen(goal, progress.part(done(before), done(goal)));
      const std::size_t after = coarsener.allReduceCellCount();
      stalls.record(before, after, before / kStallOneIn);
      if (after <= goal) stalls.reset();
    }
  }
}

KeptVertices keptVerticesOf(const Coarsener& coarsener) {
  const TetMesh& original = coarsener.original();
  const Groups stars = vertexStars(original.cells, original.points.size());
  std::vector<bool> isNearNonFinite(stars.size());
  for (const Index vertex : verticesNearNonFinite(original.arrays, stars, original.cells))
    isNearNonFinite[vertex] = true;
  std::vector<bool> isOnBorder(stars.size());
  for (const Index vertex : coarsener.border()) isOnBorder[vertex] = true;
  const auto isHub = [&](Index vertex) { return stars[vertex].size() > kHubValence; };
  const auto touchesHub = [&](Index corner) {
    return std::ranges::any_of(original.cells[corner / 4], isHub);
  };
  KeptVertices kept;
  for (const Index vertex : usedPoints<4>(coarsener.tets(), stars.size())) {
    const Mobility mobility = coarsener.vertices()[vertex].mobility;
    if (mobility == Mobility::Free || isOnBorder[vertex]) continue;
    if (mobility == Mobility::Frozen) {
      ++(std::ranges::any_of(stars[vertex], touchesHub) ? kept.atHubs : kept.atFaults);
    } else {
      ++(isNearNonFinite[vertex] ? kept.atNonFinite : kept.atJumps);
    }
  }
  return kept;
}

}  // namespace tetrascope
