#include "Core/Simplify/Bounded/EdgeFlips.h"

#include <algorithm>

#include "Core/Base/Parallel.h"
#include "Core/Simplify/Bounded/ErrorProbe.h"

namespace tetrascope {
namespace {

/// One of a cell's six edges.
struct EdgeUse {
  std::uint64_t key;
  Index cell;
};

/// Flips edges within one segment. Each cell takes part in at most one flip.
class Flipper {
 public:
  Flipper(const Coarsener& coarsener, const ErrorBoundConstraint& constraint,
          std::span<const Index> segment)
      : coarsener_(coarsener),
        constraint_(constraint),
        segment_(segment),
        probe_(constraint.tree()),
        gone_(segment.size()) {}

  Coarsener::Cells run() && {
    std::vector<EdgeUse> uses;
    for (Index cell = 0; cell < segment_.size(); ++cell) {
      for (const auto& [i, j] : kEdgeCorners) {
        const auto [a, b] = std::minmax(tetOf(cell)[i], tetOf(cell)[j]);
        uses.push_back({std::uint64_t{a} << 32 | b, cell});
      }
    }
    std::ranges::stable_sort(uses, {}, &EdgeUse::key);
    // The 3-2 flips, which remove a cell, go first.
    for (const bool removesCell : {true, false}) {
      for (std::size_t first = 0, end = 0; first < uses.size(); first = end) {
        while (end < uses.size() && uses[end].key == uses[first].key) ++end;
        const std::size_t count = end - first;
        const std::uint64_t random = mixBits(mixBits(uses[first].key) + coarsener_.rounds());
        if (removesCell ? count == 3 : (count == 2 || count == 4) && random % 2 == 0)
          attempt(std::span(uses).subspan(first, count), random / 2);
      }
    }
    for (Index cell = 0; cell < segment_.size(); ++cell) {
      if (!gone_[cell]) add(tetOf(cell), cell);
    }
    return std::move(result_);
  }

 private:
  const Tet& tetOf(Index cell) const { return coarsener_.tets()[segment_[cell]]; }
  Index ancestorOf(Index cell) const { return coarsener_.ancestor(segment_[cell]); }

  /// Adds a cell to the result, with the ancestor of the segment's cell `like`.
  void add(const Tet& tet, Index like) {
    result_.tets.push_back(tet);
    result_.ancestors.push_back(ancestorOf(like));
  }

  /// Tries to flip the edge that the cells of `ring` share. `random` picks the new cells' apex.
  void attempt(std::span<const EdgeUse> ring, std::uint64_t random) {
    const auto a = static_cast<Index>(ring[0].key >> 32);
    const auto b = static_cast<Index>(ring[0].key);
    vertices_ = {a, b};
    for (const EdgeUse& use : ring) {
      if (gone_[use.cell] || !coarsener_.sameRegion(ancestorOf(use.cell), ancestorOf(ring[0].cell)))
        return;
      for (const Index vertex : tetOf(use.cell)) {
        if (coarsener_.vertices()[vertex].mobility != Mobility::Free) return;
        if (std::ranges::count(vertices_, vertex) == 0) vertices_.push_back(vertex);
      }
    }
    std::vector<Index> apexes(vertices_.begin() + 2, vertices_.end());
    if (ring.size() == 2) {
      std::erase_if(apexes, [&](Index v) {
        return contains(tetOf(ring[0].cell), v) && contains(tetOf(ring[1].cell), v);
      });
      if (apexes.size() != 2 || !isFlatBoundary({a, b, apexes[0], apexes[1]})) return;
    } else if (apexes.size() != ring.size()) {
      return;
    }
    if (!retriangulateFrom(apexes[random % apexes.size()], a, b, ring)) return;
    for (const EdgeUse& use : ring) gone_[use.cell] = true;
    for (const Tet& tet : cells_) add(tet, ring[0].cell);
  }

  /// Whether the two faces at the edge from `quad[0]` to `quad[1]` are coplanar boundary faces that
  /// have not moved. At a seam, what looks like boundary may have another segment's cells behind
  /// it.
  bool isFlatBoundary(const Tet& quad) const {
    return !(coarsener_.onSeam(quad[0]) && coarsener_.onSeam(quad[1])) &&
           signedVolume(constraint_.tree().mesh().corners(quad)) == 0 &&
           std::ranges::none_of(quad, [&](Index vertex) { return constraint_.hasMoved(vertex); });
  }

  /// Fills `cells_` as if the edge were split, and its midpoint collapsed into `apex`. Returns
  /// whether they are all well shaped and within the error limits.
  bool retriangulateFrom(Index apex, Index a, Index b, std::span<const EdgeUse> ring) {
    // The least polar sine at a new cell's first corner. It keeps out slivers.
    constexpr double kMinSine = 1e-4;
    cells_.clear();
    for (const EdgeUse& use : ring) {
      if (contains(tetOf(use.cell), apex)) continue;
      for (const Index end : {a, b}) {
        Tet& tet = cells_.emplace_back(tetOf(use.cell));
        *std::ranges::find(tet, end) = apex;
        const Corners p = constraint_.tree().mesh().corners(tet);
        if (!(6 * signedVolume(p) >
              kMinSine * length(p[1] - p[0]) * length(p[2] - p[0]) * length(p[3] - p[0])))
          return false;
      }
    }
    const std::vector<double>& limits = constraint_.limits();
    return !probe_.focus(vertices_, limits) || std::ranges::none_of(cells_, [&](const Tet& tet) {
      return probe_.findExcess(tet, limits).has_value();
    });
  }

  const Coarsener& coarsener_;
  const ErrorBoundConstraint& constraint_;
  std::span<const Index> segment_;
  ErrorProbe probe_;
  std::vector<bool> gone_;
  std::vector<Index> vertices_;
  std::vector<Tet> cells_;
  Coarsener::Cells result_;
};

}  // namespace

void flipEdges(Coarsener& coarsener, const ErrorBoundConstraint& constraint,
               const Progress& progress) {
  const Groups& segments = coarsener.split();
  std::vector<Coarsener::Cells> parts(segments.size());
  parallelTasks(
      parts.size(),
      [&](std::size_t i) { parts[i] = Flipper(coarsener, constraint, segments[i]).run(); },
      progress);
  Coarsener::Cells all;
  for (const auto& [tets, ancestors] : parts) {
    all.tets.insert(all.tets.end(), tets.begin(), tets.end());
    all.ancestors.insert(all.ancestors.end(), ancestors.begin(), ancestors.end());
  }
  coarsener.replaceCells(std::move(all));
}

}  // namespace tetrascope
