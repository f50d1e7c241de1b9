#include "Core/Simplify/Collapse/EdgeFlips.h"

#include <algorithm>

#include "Core/Base/Parallel.h"
#include "Core/Base/Renumbering.h"

namespace tetrascope {
namespace {

/// An edge with at most four cells in a segment.
struct Ring {
  Index a;
  Index b;
  Index count;
  std::array<Index, 4> cells;
};

/// `tets` are a segment's cells, and the rings number them in that order.
std::vector<Ring> smallRingsOf(std::vector<Tet> tets) {
  Renumbering numbers(tets.size() / 3);
  for (Tet& tet : tets) {
    for (Index& vertex : tet) vertex = numbers(vertex);
  }
  const std::vector<Index>& originals = numbers.originals();
  const Groups stars = vertexStars(tets, originals.size());
  std::vector<Ring> rings;
  std::vector<Ring> byEnd(originals.size());
  std::vector<Index> ends;
  for (Index vertex = 0; vertex < stars.size(); ++vertex) {
    ends.clear();
    for (const Index corner : stars[vertex]) {
      for (const Index end : tets[corner / 4]) {
        if (end <= vertex) continue;
        Ring& ring = byEnd[end];
        if (ring.count == 0) ends.push_back(end);
        ring.cells[ring.count++ % 4] = corner / 4;
      }
    }
    for (const Index end : ends) {
      const Index count = std::exchange(byEnd[end].count, 0);
      if (count <= 4) rings.push_back({originals[vertex], originals[end], count, byEnd[end].cells});
    }
  }
  return rings;
}

/// Flips edges within one segment. Each cell takes part in at most one flip.
class Flipper {
 public:
  Flipper(const Coarsener& coarsener, FlipConstraint& constraint, std::span<const Index> segment)
      : coarsener_(coarsener), constraint_(constraint), segment_(segment), gone_(segment.size()) {}

  Coarsener::Cells run() && {
    std::vector<Tet> tets(segment_.size());
    for (Index cell = 0; cell < tets.size(); ++cell) tets[cell] = tetOf(cell);
    const std::vector<Ring> rings = smallRingsOf(std::move(tets));
    // The 3-2 flips, which remove a cell, go first.
    for (const bool removesCell : {true, false}) {
      for (const auto& [a, b, count, cells] : rings) {
        const std::uint64_t random =
            mixBits(mixBits(std::uint64_t{a} << 32 | b) + coarsener_.rounds());
        if (removesCell ? count == 3 : (count == 2 || count == 4) && random % 2 == 0)
          attempt(a, b, std::span(cells).first(count), random / 2);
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
  void attempt(Index a, Index b, std::span<const Index> ring, std::uint64_t random) {
    if (std::ranges::any_of(ring, [&](Index cell) { return bool{gone_[cell]}; })) return;
    vertices_ = {a, b};
    for (const Index cell : ring) {
      if (!coarsener_.sameRegion(ancestorOf(cell), ancestorOf(ring[0]))) return;
      for (const Index vertex : tetOf(cell)) {
        if (coarsener_.vertices()[vertex].mobility != Mobility::Free) return;
        if (std::ranges::count(vertices_, vertex) == 0) vertices_.push_back(vertex);
      }
    }
    apexes_.assign(vertices_.begin() + 2, vertices_.end());
    // Two vertices of a rim may already have an edge, on its other side.
    if (std::ranges::count_if(
            apexes_, [&](Index vertex) { return coarsener_.vertices()[vertex].isOnRim; }) > 1)
      return;
    if (ring.size() == 2) {
      std::erase_if(apexes_, [&](Index v) {
        return contains(tetOf(ring[0]), v) && contains(tetOf(ring[1]), v);
      });
      if (apexes_.size() != 2 || !isFlatBoundary({a, b, apexes_[0], apexes_[1]})) return;
    } else if (apexes_.size() != ring.size()) {
      return;
    }
    if (!retriangulateFrom(apexes_[random % apexes_.size()], a, b, ring)) return;
    for (const Index cell : ring) gone_[cell] = true;
    for (const Tet& tet : cells_) add(tet, ring[0]);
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
  bool retriangulateFrom(Index apex, Index a, Index b, std::span<const Index> ring) {
    before_.clear();
    cells_.clear();
    for (const Index cell : ring) {
      if (contains(before_.emplace_back(tetOf(cell)), apex)) continue;
      for (const Index end : {a, b})
        *std::ranges::find(cells_.emplace_back(tetOf(cell)), end) = apex;
    }
    return constraint_.allows(vertices_, before_, cells_, apex);
  }

  const Coarsener& coarsener_;
  FlipConstraint& constraint_;
  std::span<const Index> segment_;
  std::vector<bool> gone_;
  std::vector<Index> vertices_;
  std::vector<Index> apexes_;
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
