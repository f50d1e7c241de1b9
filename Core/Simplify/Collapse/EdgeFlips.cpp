#include "Core/Simplify/Collapse/EdgeFlips.h"

#include <algorithm>

#include "Core/Base/Parallel.h"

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
  Flipper(const Coarsener& coarsener, FlipConstraint& constraint, std::span<const Index> segment)
      : coarsener_(coarsener),
        constraint_(constraint),
        segment_(segment),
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
  /// may flip. At a seam, what looks like boundary may have another segment's cells behind it.
  bool isFlatBoundary(const Tet& quad) const {
    const auto points = coarsener_.points();
    return !(coarsener_.onSeam(quad[0]) && coarsener_.onSeam(quad[1])) &&
           signedVolume({points[quad[0]], points[quad[1]], points[quad[2]], points[quad[3]]}) ==
               0 &&
           constraint_.allowsOnBoundary(quad);
  }

  /// Fills `cells_` as if the edge were split, and its midpoint collapsed into `apex`. Returns
  /// whether the constraint allows them.
  bool retriangulateFrom(Index apex, Index a, Index b, std::span<const EdgeUse> ring) {
    before_.clear();
    cells_.clear();
    for (const EdgeUse& use : ring) {
      if (contains(before_.emplace_back(tetOf(use.cell)), apex)) continue;
      for (const Index end : {a, b})
        *std::ranges::find(cells_.emplace_back(tetOf(use.cell)), end) = apex;
    }
    return constraint_.allows(vertices_, before_, cells_);
  }

  const Coarsener& coarsener_;
  FlipConstraint& constraint_;
  std::span<const Index> segment_;
  std::vector<bool> gone_;
  std::vector<Index> vertices_;
  std::vector<Tet> before_;
  std::vector<Tet> cells_;
  Coarsener::Cells result_;
};

}  // namespace

void flipEdges(Coarsener& coarsener,
               const std::function<std::unique_ptr<FlipConstraint>()>& makeConstraint,
               const Progress& progress) {
  const Groups& segments = coarsener.split();
  std::vector<Coarsener::Cells> parts(segments.size());
  parallelTasks(
      parts.size(),
      [&](std::size_t i) { parts[i] = Flipper(coarsener, *makeConstraint(), segments[i]).run(); },
      progress);
  Coarsener::Cells all;
  for (const auto& [tets, ancestors] : parts) {
    all.tets.insert(all.tets.end(), tets.begin(), tets.end());
    all.ancestors.insert(all.ancestors.end(), ancestors.begin(), ancestors.end());
  }
  coarsener.replaceCells(std::move(all));
}

}  // namespace tetrascope
