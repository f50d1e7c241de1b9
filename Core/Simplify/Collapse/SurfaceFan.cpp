#include "Core/Simplify/Collapse/SurfaceFan.h"

#include <algorithm>

namespace tetrascope {
namespace {

/// The number of edges of the fan that do not have exactly two faces.
int junctionEdges(const SurfaceFan& fan) {
  double count = 0;
  for (const SurfaceFan::Face& face : fan.faces()) {
    for (const Index neighbour : {face.a, face.b}) {
      const int faces = fan.facesAt(neighbour);
      if (faces != 2) count += 1.0 / faces;
    }
  }
  return static_cast<int>(std::lround(count));
}

bool touchesBoundary(const SurfaceFan& fan) {
  return std::ranges::any_of(fan.faces(), &SurfaceFan::Face::onBoundary);
}

}  // namespace

/// Pairs the half-faces. One without a partner is on the boundary, and a pair from two regions is
/// on an interface.
void SurfaceFan::pairSides() {
  const auto edge = [](const Side& side) {
    return std::uint64_t{std::min(side.a, side.b)} << 32 | std::max(side.a, side.b);
  };
  std::ranges::sort(sides_, {}, edge);
  faces_.clear();
  sound_ = true;
  for (std::size_t first = 0, end = 0; first < sides_.size(); first = end) {
    while (end < sides_.size() && edge(sides_[end]) == edge(sides_[first])) ++end;
    const Side& one = sides_[first];
    const Side& other = sides_[end - 1];
    if (end - first == 1) {
      faces_.push_back({one.a, one.b, one.region, kNone});
    } else if (end - first > 2 || one.a == other.a) {
      sound_ = false;
    } else if (one.region != other.region) {
      const Side& lower = one.region < other.region ? one : other;
      faces_.push_back({lower.a, lower.b, lower.region, std::max(one.region, other.region)});
    }
  }
}

int SurfaceFan::facesAt(Index neighbour) const {
  int count = 0;
  for (const Face& face : faces_) count += int{face.a == neighbour} + int{face.b == neighbour};
  return count;
}

bool SurfaceFan::hasFace(Index a, Index b) const {
  return std::ranges::any_of(
      faces_, [&](const Face& f) { return (f.a == a && f.b == b) || (f.a == b && f.b == a); });
}

bool keepsSurfaceTopology(Index u, const SurfaceFan& fanOfU, Index v, const SurfaceFan& fanOfV) {
  const int facesAtEdge = fanOfU.facesAt(v);
  if (facesAtEdge == 0) return false;

  bool edgeOnBoundary = false;
  for (const SurfaceFan::Face& face : fanOfU.faces()) {
    if (face.a == v || face.b == v) {
      edgeOnBoundary |= face.onBoundary();
      const Index opposite = face.a == v ? face.b : face.a;
      // Two junction edges must not merge.
      if (fanOfU.facesAt(opposite) != 2 && fanOfV.facesAt(opposite) != 2) return false;
      continue;
    }
    // The two links on the surface may share no edge, and only the vertices opposite the edge.
    if (fanOfV.hasFace(face.a, face.b)) return false;
    for (const Index neighbour : {face.a, face.b}) {
      if (fanOfV.facesAt(neighbour) > 0 && !fanOfV.hasFace(u, neighbour)) return false;
    }
  }
  // An edge inside an interface would pinch the boundary if both of its ends are on that.
  if (!edgeOnBoundary && touchesBoundary(fanOfU) && touchesBoundary(fanOfV)) return false;

  // Two junction vertices may merge only along a junction edge, and if one is a plain curve point.
  const int junctionsAtU = junctionEdges(fanOfU);
  const int junctionsAtV = junctionsAtU == 0 ? 0 : junctionEdges(fanOfV);
  return junctionsAtV == 0 || (facesAtEdge != 2 && (junctionsAtU == 2 || junctionsAtV == 2));
}

}  // namespace tetrascope
