#include "Core/Simplify/Planar/Triangulation.h"

#include <algorithm>

#include "Core/Spatial/CountingSort.h"

namespace tetrascope {
namespace {

Index next(Index corner) { return corner % 3 == 2 ? corner - 2 : corner + 1; }
Index previous(Index corner) { return corner % 3 == 0 ? corner + 2 : corner - 1; }

}  // namespace

Triangulation::Triangulation(std::vector<Tri> cells, std::vector<Index> regions,
                             std::size_t pointCount)
    : cells_(std::move(cells)),
      regions_(std::move(regions)),
      opposites_(largeVector<Index>(3 * cells_.size(), kNone)),
      corners_(largeVector<Index>(pointCount, kNone)) {
  const Groups stars =
      groupIndices(opposites_.size(), pointCount, [&](Index corner) { return vertexAt(corner); });
  // Each vertex pairs up the edges that leave it. An edge with more than two triangles stays
  // unpaired.
  parallelEach(pointCount, [&](std::size_t vertex) {
    for (const Index corner : stars[vertex]) {
      const Index end = vertexAt(next(corner));
      int uses = 0;
      Index across = kNone;
      for (const Index other : stars[vertex]) {
        const bool arrives = vertexAt(previous(other)) == end;
        uses += int{arrives} + int{vertexAt(next(other)) == end};
        if (arrives) across = next(other);
      }
      if (uses == 2) opposites_[previous(corner)] = across;
    }
  });
  parallelEach(pointCount, [&](std::size_t vertex) {
    if (stars[vertex].empty()) return;
    const Index first = rewind(stars[vertex][0]);
    std::size_t count = 1;
    for (Index across = opposites_[next(first)]; across != kNone && next(across) != first;
         across = opposites_[previous(across)])
      ++count;
    if (count == stars[vertex].size()) corners_[vertex] = first;
  });
}

/// Turns clockwise around a corner's vertex until it reaches the boundary or that corner again.
Index Triangulation::rewind(Index corner) const {
  for (const Index start = corner; opposites_[previous(corner)] != kNone;) {
    corner = previous(opposites_[previous(corner)]);
    if (corner == start) break;
  }
  return corner;
}

bool Triangulation::findRing(Index vertex, Ring& ring) const {
  if (corners_[vertex] == kNone) return false;
  const auto walkFrom = [&](Index first) {
    ring.wedges = 0;
    for (Index corner = first; ring.wedges < kMaxWedges;) {
      ring.vertices[ring.wedges] = vertexAt(next(corner));
      ring.corners[ring.wedges++] = corner;
      const Index across = opposites_[next(corner)];
      if (across == kNone || next(across) == first) {
        ring.vertices[ring.wedges] = vertexAt(previous(corner));
        return true;
      }
      corner = next(across);
    }
    return false;
  };
  if (!walkFrom(corners_[vertex])) return false;
  if (opposites_[next(ring.corners[ring.wedges - 1])] == kNone) {
    if (!walkFrom(rewind(ring.corners[0])) || ring.closed()) return false;
  }

  ring.split = 0;
  if (regions_.empty()) return true;
  std::array<std::size_t, kMaxWedges> changes{};
  std::size_t count = 0;
  for (std::size_t i = ring.closed() ? 0 : 1; i < ring.wedges; ++i) {
    if (!sameRegion(ring.corners[i] / 3, ring.corners[(i + ring.wedges - 1) % ring.wedges] / 3))
      changes[count++] = i;
  }
  if (count != 2 || !ring.closed()) return count == 0;
  ring.split = changes[1] - changes[0];
  return walkFrom(ring.corners[changes[0]]);
}

void Triangulation::replace(const Ring& ring, std::span<const Replacement> replacements) {
  const std::size_t count = ring.closed() ? ring.wedges : ring.wedges + 1;
  // The corner opposite each directed edge, indexed by the edge's two ends.
  std::array<std::array<Index, kMaxWedges + 1>, kMaxWedges + 1> opposite;
  opposite[0][count - 1] = kNone;
  for (std::size_t i = 0; i < ring.wedges; ++i) {
    opposite[(i + 1) % count][i] = opposites_[ring.corners[i]];
    cells_[ring.corners[i] / 3][0] = kNone;
  }
  const auto forEachCorner = [&](auto visit) {
    for (const Replacement& replacement : replacements) {
      const auto end = [&](Index slot) {
        return replacement.vertices[slot] == count ? 0 : replacement.vertices[slot];
      };
      const Index first = ring.corners[replacement.wedge] / 3 * 3;
      for (Index slot = 0; slot < 3; ++slot)
        visit(first + slot, end(slot), end(next(slot)), end(previous(slot)));
    }
  };
  forEachCorner([&](Index corner, std::size_t own, std::size_t from, std::size_t to) {
    const Index vertex = cells_[corner / 3][corner % 3] = ring.vertices[own];
    if (corners_[vertex] != kNone) corners_[vertex] = corner;
    opposite[from][to] = corner;
  });
  forEachCorner([&](Index corner, std::size_t /*own*/, std::size_t from, std::size_t to) {
    const Index across = opposites_[corner] = opposite[to][from];
    if (across != kNone) opposites_[across] = corner;
  });
}

}  // namespace tetrascope
