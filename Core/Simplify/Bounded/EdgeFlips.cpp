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
    // The flips that remove a cell have the first pick.
    for (const bool gains : {true, false}) {
      for (std::size_t first = 0, end = 0; first < uses.size(); first = end) {
        while (end < uses.size() && uses[end].key == uses[first].key) ++end;
        const std::size_t count = end - first;
        const std::uint64_t lot = mixBits(mixBits(uses[first].key) + coarsener_.rounds());
        if (gains ? count == 3 : (count == 2 || count == 4) && lot % 2 == 0)
          attempt(std::span(uses).subspan(first, count), lot / 2);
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

  void add(const Tet& tet, Index like) {
    result_.tets.push_back(tet);
    result_.ancestors.push_back(ancestorOf(like));
  }

  void attempt(std::span<const EdgeUse> ring, std::uint64_t lot) {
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
      if (apexes.size() != 2 || !isFlatWall({a, b, apexes[0], apexes[1]})) return;
    } else if (apexes.size() != ring.size()) {
      return;
    }
    if (!spreadsFrom(apexes[lot % apexes.size()], a, b, ring)) return;
    for (const EdgeUse& use : ring) gone_[use.cell] = true;
    for (const Tet& tet : cells_) add(tet, ring[0].cell);
  }

  /// At a seam, what looks like a wall may have cells behind it.
  bool isFlatWall(const Tet& quad) const {
    return !(coarsener_.onSeam(quad[0]) && coarsener_.onSeam(quad[1])) &&
           signedVolume(constraint_.tree().mesh().corners(quad)) == 0 &&
           std::ranges::none_of(quad, [&](Index vertex) { return constraint_.hasMoved(vertex); });
  }

  /// As if the edge were split, and its new middle collapsed into `apex`.
  bool spreadsFrom(Index apex, Index a, Index b, std::span<const EdgeUse> ring) {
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
