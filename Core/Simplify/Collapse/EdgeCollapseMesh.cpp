#include "Core/Simplify/Collapse/EdgeCollapseMesh.h"

#include <algorithm>
#include <utility>

namespace tetrascope {
namespace {

std::uint64_t edgeKey(Index a, Index b) {
  return std::uint64_t{std::min(a, b)} << 32 | std::max(a, b);
}

}  // namespace

EdgeCollapseMesh::EdgeCollapseMesh(std::vector<Tet> tets, std::vector<Index> regions,
                                   VertexTable vertices, double goodShape)
    : tets_(std::move(tets)),
      regions_(std::move(regions)),
      vertices_(std::move(vertices)),
      marks_(vertices_.size()),
      cavity_(goodShape) {
  const Groups stars = vertexStars(tets_, vertices_.size());
  corners_.reserve(stars.members.size() * 3 / 2);
  corners_.assign(stars.members.begin(), stars.members.end());
  stars_.reserve(stars.size());
  for (Index vertex = 0; vertex < stars.size(); ++vertex) {
    stars_.push_back({stars.starts[vertex], static_cast<Index>(stars[vertex].size())});
  }
}

std::span<const Index> EdgeCollapseMesh::star(Index vertex) {
  Index* corners = corners_.data() + stars_[vertex].start;
  Index live = 0;
  for (Index i = 0, count = stars_[vertex].count; i < count; ++i) {
    const Index corner = corners[i];
    corners[live] = corner;
    live += Index{tets_[corner / 4][0] != kNone};
  }
  stars_[vertex].count = live;
  return {corners, live};
}

std::span<const Index> EdgeCollapseMesh::neighbours(Index vertex) {
  const auto corners = star(vertex);
  if (neighbours_.size() <= 3 * corners.size()) neighbours_.resize(3 * corners.size() + 1);
  const Index mark = ++lastMark_;
  std::size_t count = 0;
  for (const Index corner : corners) {
    for (Index offset = 1; offset < 4; ++offset) {
      const Index other = tets_[corner / 4][(corner + offset) % 4];
      neighbours_[count] = other;
      count += std::size_t{marks_[other] != mark};
      marks_[other] = mark;
    }
  }
  return {neighbours_.data(), count};
}

bool EdgeCollapseMesh::keepsTopology(Index kept, Index removed) {
  const auto onSurface = [&](Index vertex) {
    return vertices_[vertex].vertexClass != VertexClass::Interior;
  };
  keptFan_.collect(tets_, regions_, star(kept), onSurface);
  if (keptFan_.facesAt(removed) == 0) return false;
  removedFan_.collect(tets_, regions_, star(removed), onSurface);
  return keepsSurfaceTopology(kept, keptFan_, removed, removedFan_) &&
         satisfiesLinkCondition(kept, removed);
}

bool EdgeCollapseMesh::keepsTopologyAtRim(Index kept, Index removed) {
  // Two locked vertices may have an edge in another segment.
  const auto isLockedOnRim = [&](Index vertex) {
    return vertices_[vertex].isOnRim && vertices_[vertex].mobility != Mobility::Free;
  };
  return !(isLockedOnRim(kept) && std::ranges::count_if(neighbours(removed), isLockedOnRim) > 1) &&
         satisfiesLinkCondition(kept, removed);
}

/// The link condition in the volume: whether the links of `u` and `v` have only the ring in common.
/// The ring is the link of their edge: the vertices and edges opposite it in its cells. The
/// condition fails if both links have a vertex outside the ring, or the same chord: an edge between
/// ring vertices that is not on the ring.
bool EdgeCollapseMesh::satisfiesLinkCondition(Index u, Index v) {
  neighbours(u);
  const Index neighbourOfU = lastMark_;
  const Index inRing = ++lastMark_;
  ringEdges_.clear();
  for (const Index corner : star(u)) {
    if (!contains(tets_[corner / 4], v)) continue;
    const auto [a, b, c] = oppositeFace(tets_, corner);
    marks_[a] = marks_[b] = marks_[c] = inRing;
    ringEdges_.push_back(edgeKey(a == v ? c : a, b == v ? c : b));
  }
  const auto forEachLinkEdge = [&](Index vertex, Index skipped, auto visit) {
    for (const Index corner : star(vertex)) {
      if (contains(tets_[corner / 4], skipped)) continue;
      const auto face = oppositeFace(tets_, corner);
      for (int i = 0; i < 3; ++i) visit(face[i], face[(i + 1) % 3]);
    }
  };
  const auto isChord = [&](Index a, Index b) {
    return marks_[a] == inRing && marks_[b] == inRing &&
           std::ranges::find(ringEdges_, edgeKey(a, b)) == ringEdges_.end();
  };
  chords_.clear();
  forEachLinkEdge(u, v, [&](Index a, Index b) {
    if (isChord(a, b)) chords_.push_back(edgeKey(a, b));
  });
  bool violated = false;
  forEachLinkEdge(v, u, [&](Index a, Index b) {
    violated |=
        marks_[a] == neighbourOfU || std::ranges::find(chords_, edgeKey(a, b)) != chords_.end();
  });
  return !violated;
}

const Cavity& EdgeCollapseMesh::cavityOfVertex(Index removed, Index kept) {
  cavity_.clear();
  cavity_.add(tets_, vertices_.points(), star(removed), kept);
  return cavity_;
}

const Cavity& EdgeCollapseMesh::cavityOfEdge(Index a, Index b) {
  cavityOfVertex(a, b);
  cavity_.add(tets_, vertices_.points(), star(b), a);
  return cavity_;
}

int EdgeCollapseMesh::collapse(Index kept, Index removed, const Vec3& position) {
  reserveCorners(stars_[kept].count + stars_[removed].count);
  const auto start = static_cast<Index>(corners_.size());
  int gone = 0;
  for (const Index corner : star(removed)) {
    Tet& tet = tets_[corner / 4];
    if (contains(tet, kept)) {
      tet[0] = kNone;
      ++gone;
    } else {
      tet[corner % 4] = kept;
      corners_.push_back(corner);
    }
  }
  for (const Index corner : star(kept)) corners_.push_back(corner);
  stars_[kept] = {start, static_cast<Index>(corners_.size()) - start};
  stars_[removed] = {0, 0};
  vertices_.merge(kept, removed, position);
  return gone;
}

/// Makes sure that `count` corners can be appended without a reallocation. If they cannot, compacts
/// the stars, which collapses leave scattered.
void EdgeCollapseMesh::reserveCorners(std::size_t count) {
  if (corners_.size() + count <= corners_.capacity()) return;
  std::vector<Index> packed;
  packed.reserve(corners_.capacity());
  for (Index vertex = 0; vertex < stars_.size(); ++vertex) {
    const auto corners = star(vertex);
    stars_[vertex].start = static_cast<Index>(packed.size());
    packed.insert(packed.end(), corners.begin(), corners.end());
  }
  packed.reserve(packed.size() + count);
  corners_ = std::move(packed);
}

}  // namespace tetrascope
