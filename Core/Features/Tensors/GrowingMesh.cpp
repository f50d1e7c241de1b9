#include "Core/Features/Tensors/GrowingMesh.h"

#include <algorithm>

#include "Core/Spatial/CountingSort.h"

namespace tetrascope::tensors {

GrowingMesh::GrowingMesh() : triangles_{{0, 1, 2}}, links_(3) {
  for (Index edge = 0; edge < 3; ++edge) chain(edge, nextCorner(edge));
}

void GrowingMesh::extend(Index gate, Index vertex) {
  const Index left = addTriangle(gate, vertex);
  chain(left, left + 1);
  count(Operation::Centre);
}

// All five operations are done as a split, after which any loop of only two edges is glued shut.
void GrowingMesh::join(Index gate, Index target) {
  const Index arriving = previous(target);
  const bool closesLeft = target == previous(gate);
  const bool closesRight = arriving == next(gate);
  if (closesLeft || closesRight) {
    count(!closesRight ? Operation::Left : (closesLeft ? Operation::End : Operation::Right));
  } else {
    count(inOneLoop(gate, target) ? Operation::Split : Operation::Merge);
  }
  const Index left = addTriangle(gate, start(target));
  chain(left, target);
  chain(arriving, left + 1);
  if (closesLeft) glue(left, target);
  if (closesRight) glue(arriving, left + 1);
}

void GrowingMesh::giveUp(Index gate) {
  links_[gate].isBorder = true;
  count(Operation::Border);
}

Index GrowingMesh::addTriangle(Index gate, Index apex) {
  checkCellCount(triangles_.size() + 1);
  const auto base = static_cast<Index>(links_.size());
  triangles_.push_back({end(gate), start(gate), apex});
  links_.resize(links_.size() + 3);
  glue(gate, base);
  chain(previous(gate), base + 1);
  chain(base + 2, next(gate));
  return base + 1;
}

void GrowingMesh::chain(Index first, Index second) {
  links_[first].next = second;
  links_[second].previous = first;
}

void GrowingMesh::glue(Index a, Index b) {
  links_[a].twin = b;
  links_[b].twin = a;
}

/// Walks in both directions, since a split mostly cuts off a short loop.
bool GrowingMesh::inOneLoop(Index a, Index b) const {
  Index ahead = a;
  Index behind = a;
  do {
    ahead = next(ahead);
    behind = previous(behind);
    if (ahead == b || behind == b) return true;
  } while (ahead != behind && next(ahead) != behind);
  return false;
}

/// Flags all but the largest fan at each non-manifold vertex, and repeats that for the vertices
/// which this affects.
void GrowingMesh::removePinches(std::size_t vertexCount, std::vector<bool>& removed) const {
  std::vector<Index> suspects;
  std::vector<bool> onBorder(vertexCount);
  for (Index edge = 0; edge < links_.size(); ++edge) {
    if (!isOpen(edge)) continue;
    if (onBorder[start(edge)]) suspects.push_back(start(edge));
    onBorder[start(edge)] = true;
  }
  if (suspects.empty()) return;

  const Groups leaving =
      groupIndices(links_.size(), vertexCount, [&](Index edge) { return start(edge); });
  const auto isKept = [&](Index edge) { return edge != kNone && !removed[edge / 3]; };
  while (!suspects.empty()) {
    const Index vertex = suspects.back();
    suspects.pop_back();
    std::vector<Index> largest;
    for (const Index first : leaving[vertex]) {
      if (!isKept(first) || isKept(links_[first].twin)) continue;
      std::vector<Index> fan;
      for (Index edge = first; isKept(edge); edge = links_[previousCorner(edge)].twin)
        fan.push_back(edge / 3);
      if (fan.size() > largest.size()) fan.swap(largest);
      for (const Index triangle : fan) {
        removed[triangle] = true;
        suspects.insert(suspects.end(), triangles_[triangle].begin(), triangles_[triangle].end());
      }
    }
  }
}

std::vector<Tri> GrowingMesh::manifoldPiece(std::size_t vertexCount) const {
  std::vector<bool> passed(triangles_.size());
  removePinches(vertexCount, passed);
  if (std::ranges::count(passed, true) == 0) return triangles_;

  std::vector<Index> largest;
  for (Index first = 0; first < triangles_.size(); ++first) {
    std::vector<Index> piece;
    const auto reach = [&](Index triangle) {
      if (!passed[triangle]) piece.push_back(triangle);
      passed[triangle] = true;
    };
    reach(first);
    for (std::size_t i = 0; i < 3 * piece.size(); ++i) {
      const auto edge = static_cast<Index>(3 * piece[i / 3] + i % 3);
      if (!isOpen(edge)) reach(links_[edge].twin / 3);
    }
    if (piece.size() > largest.size()) largest.swap(piece);
  }
  std::vector<Tri> kept(largest.size());
  std::ranges::transform(largest, kept.begin(),
                         [&](Index triangle) { return triangles_[triangle]; });
  return kept;
}

}  // namespace tetrascope::tensors
