#include "Core/Hierarchy/Vertices/HalfEdgeFront.h"

#include <utility>

namespace tetrascope {
namespace {

/// Limits on `shapeOf`, much like those in Cavity. A cell passes if it is above kGoodShape. A
/// thinner one passes if it keeps kShapeDecay of its shape in the original, and is above
/// kWorstShape.
constexpr double kGoodShape = 1e-4;
constexpr double kShapeDecay = 0.01;
constexpr double kWorstShape = 1e-20;

/// The squared polar sine of the first corner, with the sign of the volume.
double shapeOf(const Corners& p, double scale) {
  const Vec3 a = scale * (p[1] - p[0]);
  const Vec3 b = scale * (p[2] - p[0]);
  const Vec3 c = scale * (p[3] - p[0]);
  const double volume = determinant(a, b, c);
  return volume * std::abs(volume) / (squaredLength(a) * squaredLength(b) * squaredLength(c));
}

}  // namespace

/// A vertex lives from the collapse that makes it to the one that makes its parent. If the
/// lifetimes of a cell's or a surface face's vertices overlap, the simplification itself made that
/// cell or face, and so has checked it.
struct HalfEdgeFront::Lifetimes {
  struct Interval {
    Index lastMade = 0;
    Index firstGone = kNone;

    void add(Index vertex, Index parent) {
      lastMade = std::max(lastMade, vertex);
      firstGone = std::min(firstGone, parent);
    }
    bool overlap() const { return lastMade < firstGone; }
  };
  Interval all;
  Interval onSurface;
};

HalfEdgeFront::HalfEdgeFront(const VertexTables& tables, std::span<const Tet> cells)
    : VertexFront(tables), cells_(cells), frame_(boundingBox(tables.points)) {
  listFans();
}

void HalfEdgeFront::reset() {
  VertexFront::reset();
  listFans();
}

void HalfEdgeFront::listFans() {
  firstInactive_.assign(tables_.forest.updateCount(), kNone);
  nextInactive_.resize(cells_.size());
  for (Index update = 0; update < firstInactive_.size(); ++update) {
    for (Index cell = tables_.fanStarts[update]; cell < tables_.fanStarts[update + 1]; ++cell)
      deactivate(cell, tables_.forest.leafCount() + update);
  }
}

void HalfEdgeFront::deactivate(Index cell, Index vertex) {
  nextInactive_[cell] = std::exchange(firstInactive_[tables_.forest.updateOf(vertex)], cell);
}

void HalfEdgeFront::collapse(Index vertex) {
  for (const FrontMesh::Cell& cell : mesh_.collapse(vertex)) deactivate(cell.number, vertex);
}

void HalfEdgeFront::split(Index vertex) {
  mesh_.split(vertex);
  Index next = std::exchange(firstInactive_[tables_.forest.updateOf(vertex)], kNone);
  while (next != kNone) {
    const Index cell = std::exchange(next, nextInactive_[next]);
    const Tet slots = mesh_.slotsOver(cells_[cell]);
    // If two corners are still in one vertex, the cell waits for that vertex's split.
    Index repeated = kNone;
    for (const auto& [a, b] : kEdgeCorners) repeated = slots[a] == slots[b] ? slots[a] : repeated;
    if (repeated == kNone) {
      mesh_.add({slots, cells_[cell], cell});
    } else {
      deactivate(cell, mesh_.vertexAt(repeated));
    }
  }
}

/// The lifetimes of a cell's vertices. Unless `collapsed` is kNone, they are as they would be after
/// the collapse that makes that vertex.
HalfEdgeFront::Lifetimes HalfEdgeFront::lifetimesOf(const Tet& slots, Index collapsed) const {
  Lifetimes lifetimes;
  for (Index slot : slots) {
    Index vertex = mesh_.vertexAt(slot);
    Index parent = mesh_.parentAt(slot);
    if (collapsed != kNone && parent == collapsed) {
      vertex = collapsed;
      slot = tables_.forest[vertex].slot;
      parent = tables_.forest[vertex].parent;
    }
    lifetimes.all.add(vertex, parent);
    if (tables_.onSurface[slot] != 0) lifetimes.onSurface.add(vertex, parent);
  }
  return lifetimes;
}

bool HalfEdgeFront::isWellShaped(const Tet& slots, const Tet& leaves) const {
  if (slots == leaves) return true;
  const double shape = shapeOf(tables_.cornersOf(slots), frame_.scale);
  return shape > kGoodShape ||
         (shape > kWorstShape &&
          shape > kShapeDecay * shapeOf(tables_.cornersOf(leaves), frame_.scale));
}

bool HalfEdgeFront::mayCollapse(Index vertex) const {
  const Index kept = tables_.forest[vertex].slot;
  for (const Index corner : mesh_.star(tables_.forest.removedSlot(vertex))) {
    const FrontMesh::Cell& cell = mesh_.cellOf(corner);
    const Lifetimes lifetimes = lifetimesOf(cell.slots, vertex);
    if (!lifetimes.onSurface.overlap()) return false;
    if (lifetimes.all.overlap() || contains(cell.slots, kept)) continue;
    Tet slots = cell.slots;
    slots[corner % 4] = kept;
    if (!isWellShaped(slots, cell.leaves)) return false;
  }
  return tables_.onSurface[kept] == 0 || std::ranges::all_of(mesh_.star(kept), [&](Index corner) {
           return lifetimesOf(mesh_.cellOf(corner).slots, vertex).onSurface.overlap();
         });
}

/// Looks for an invalid cell around the slot, and returns its latest vertex, or else kNone.
Index HalfEdgeFront::vertexToSplitAt(Index slot) const {
  for (const Index corner : mesh_.star(slot)) {
    const FrontMesh::Cell& cell = mesh_.cellOf(corner);
    const Lifetimes lifetimes = lifetimesOf(cell.slots, kNone);
    if (lifetimes.all.overlap()) continue;
    if (!lifetimes.onSurface.overlap()) return lifetimes.onSurface.lastMade;
    if (!isWellShaped(cell.slots, cell.leaves)) return lifetimes.all.lastMade;
  }
  return kNone;
}

// A split does not need a valid mesh, so it is made first, and further splits repair the cells that
// it spoils. That ends at the latest with the original mesh.
void HalfEdgeFront::splitWithForced(Index vertex, std::size_t budget) {
  unchecked_.clear();
  for (Index next = vertex; next != kNone && mesh_.cellCount() <= budget;) {
    splitAndNote(next);
    unchecked_.push_back(tables_.forest[next].slot);
    unchecked_.push_back(tables_.forest.removedSlot(next));
    while (!unchecked_.empty() && (next = vertexToSplitAt(unchecked_.back())) == kNone)
      unchecked_.pop_back();
  }
}

}  // namespace tetrascope
