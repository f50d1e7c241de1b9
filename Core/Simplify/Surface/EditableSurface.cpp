#include "Core/Simplify/Surface/EditableSurface.h"

namespace tetrascope {
namespace {

/// A measure of shape: roughly the squared ratio of the triangle's height to its longest edge.
double squaredShape(const Triangle& p, const Vec3& normal) {
  const double size = squaredLength(p[1] - p[0]) + squaredLength(p[2] - p[0]);
  return squaredLength(normal) / (size * size);
}

/// How many faces a walk around a vertex meets before it returns or reaches a boundary. If that is
/// fewer than the vertex has, several sheets touch there.
std::size_t sheetSize(const Surface& surface, Index vertex) {
  const Index start = surface.stars()[vertex][0];
  std::size_t count = 1;
  for (const Index first : {nextCorner(start), previousCorner(start)}) {
    for (Index far = surface.across(first); far != kNone; ++count) {
      if (far / 3 == start / 3) return count;
      const Index next = nextCorner(far);
      far = surface.across(vertexAt(surface.mesh().cells, next) == vertex ? previousCorner(far)
                                                                          : next);
    }
  }
  return count;
}

}  // namespace

EditableSurface::EditableSurface(const WeldedSurface& input, std::span<const Index> pinned)
    : points_(input.shape().mesh().points),
      faces_(input.shape().mesh().cells),
      wedges_(input.values().mesh().cells),
      firstCorner_(points_.size(), kNone),
      laterCorner_(3 * faces_.size()),
      classes_(points_.size()),
      alongCurve_(points_.size()),
      marks_(points_.size()) {
  parallelEach(points_.size(), [&](std::size_t vertex) {
    for (const Index corner : input.shape().stars()[vertex])
      laterCorner_[corner] = std::exchange(firstCorner_[vertex], corner);
    if (firstCorner_[vertex] != kNone) classifyVertex(input, static_cast<Index>(vertex));
  });
  for (const Index vertex : pinned) classes_[vertex] = VertexClass::Corner;
}

void EditableSurface::freeze(std::span<const Index> vertices) {
  frozen_.resize(vertices.empty() ? 0 : points_.size());
  for (const Index vertex : vertices) {
    frozen_[vertex] = true;
    classes_[vertex] = VertexClass::Corner;
  }
}

void EditableSurface::classifyVertex(const WeldedSurface& input, Index vertex) {
  const auto star = input.shape().stars()[vertex];
  std::array<Index, 2> along{kNone, kNone};
  bool branches = false;
  bool isJunction = false;
  for (const Index corner : star) {
    for (const Index edge : {nextCorner(corner), previousCorner(corner)}) {
      if (!input.isFeature(edge)) continue;
      const auto [a, b] = this->edge(edge);
      const Index end = a == vertex ? b : a;
      if (contains(along, end)) {
        isJunction = isJunction || input.shape().across(edge) == kNone;
      } else {
        branches = branches || along[1] != kNone;
        along = {end, along[0]};
      }
    }
  }
  const bool isPinched = !isJunction && sheetSize(input.shape(), vertex) != star.size();
  alongCurve_[vertex] = along;
  if (branches || isPinched || (along[0] == kNone) != (along[1] == kNone)) {
    classes_[vertex] = VertexClass::Corner;
  } else {
    classes_[vertex] = along[0] == kNone ? VertexClass::Sheet : VertexClass::Curve;
  }
}

/// An edge between two corners is assumed to be a feature.
bool EditableSurface::isFeature(Index u, Index v) const {
  if (vertexClass(u) > vertexClass(v)) std::swap(u, v);
  return vertexClass(u) == VertexClass::Corner ||
         (vertexClass(u) == VertexClass::Curve && contains(alongCurve_[u], v));
}

void EditableSurface::begin(Edit::Kind kind, Index apex, Edit& edit) const {
  edit.kind = kind;
  edit.apex = apex;
  edit.removed = kNone;
  edit.position = points_[apex];
  edit.faces.clear();
  edit.fan.clear();
  edit.box = {edit.position, edit.position};
}

void EditableSurface::addStar(Index vertex, Edit& edit) {
  forEachCorner(vertex, [&](Index corner) {
    const auto [a, b] = edge(corner);
    if (a == edit.apex || b == edit.apex) return;
    edit.faces.push_back(corner / 3);
    edit.box.add(points_[a]);
    edit.box.add(points_[b]);
    if (a != edit.removed && b != edit.removed) edit.fan.push_back({corner, edit.apex, a, b});
  });
}

void EditableSurface::planCollapse(Index u, Index v, Edit& edit) {
  if (vertexClass(u) < vertexClass(v)) std::swap(u, v);
  begin(Edit::Kind::Collapse, u, edit);
  edit.removed = v;
  addStar(u, edit);
  addStar(v, edit);
}

void EditableSurface::planMove(Index vertex, Edit& edit) {
  begin(Edit::Kind::Move, vertex, edit);
  addStar(vertex, edit);
}

bool EditableSurface::planFlip(Index a, Index b, Edit& edit) {
  if (isFeature(a, b)) return false;
  Index corner = kNone;  // Opposite the edge.
  Index other = kNone;   // At `a`, in the face beyond the edge.
  forEachCorner(a, [&](Index at) {
    if (vertex(nextCorner(at)) == b) corner = previousCorner(at);
    if (vertex(previousCorner(at)) == b) other = at;
  });
  if (corner == kNone || other == kNone || wedgeOf(other / 3, a) != wedgeOf(corner / 3, a) ||
      wedgeOf(other / 3, b) != wedgeOf(corner / 3, b))
    return false;
  const Index d = vertex(nextCorner(other));
  if (isFrozen(d) && isFrozen(vertex(corner))) return false;
  begin(Edit::Kind::Flip, vertex(corner), edit);
  edit.faces = {corner / 3, other / 3};
  edit.fan = {{corner, edit.apex, a, d}, {other, edit.apex, d, b}};
  for (const Index end : {a, b, d}) edit.box.add(points_[end]);
  return true;
}

bool EditableSurface::keepsTopology(const Edit& edit) {
  bool sound = !edit.fan.empty();
  if (edit.kind == Edit::Kind::Flip) {
    forEachCorner(edit.apex,
                  [&](Index corner) { sound &= !contains(faces_[corner / 3], edit.fan[0].b); });
  }
  if (edit.kind != Edit::Kind::Collapse) return sound;
  constexpr std::uint8_t kOfApex = 1;
  constexpr std::uint8_t kOfRemoved = 2;
  constexpr std::uint8_t kOfEdge = 4;
  for (const Index face : edit.faces) {
    const Tri& own = faces_[face];
    const bool hasApex = contains(own, edit.apex);
    const bool hasRemoved = contains(own, edit.removed);
    const std::uint8_t mark = hasApex ? (hasRemoved ? kOfEdge : kOfApex) : kOfRemoved;
    for (const Index corner : own) marks_[corner] |= mark;
    if (mark != kOfEdge || vertexClass(edit.removed) == VertexClass::Sheet) continue;
    const Index tip = own[0] ^ own[1] ^ own[2] ^ edit.apex ^ edit.removed;
    sound &= !isFeature(edit.apex, tip) || !isFeature(edit.removed, tip);
  }
  // The link condition: the only common neighbours of the two ends may be the tips of the edge's
  // own faces, and their links may have no edge in common.
  int betweenTips = 0;
  for (const Edit::FanFace& fanFace : edit.fan) {
    sound &=
        marks_[fanFace.a] != (kOfApex | kOfRemoved) && marks_[fanFace.b] != (kOfApex | kOfRemoved);
    betweenTips += int{(marks_[fanFace.a] & marks_[fanFace.b] & kOfEdge) != 0};
  }
  for (const Index face : edit.faces) {
    for (const Index corner : faces_[face]) marks_[corner] = 0;
  }
  return sound && betweenTips < 2;
}

bool EditableSurface::keepsFaces(const Edit& edit) const {
  // A face's normal may turn by about 78 degrees. A face thinner than kNeedle passes if it keeps a
  // quarter of its `squaredShape`. One that was below kFlat has no reliable normal, and always
  // passes.
  constexpr double kMinCosine = 0.2;
  constexpr double kNeedle = 1e-3 * 1e-3;
  constexpr double kFlat = 1e-7 * 1e-7;
  return std::ranges::all_of(edit.fan, [&](const Edit::FanFace& fanFace) {
    const Triangle after = triangle(edit, fanFace);
    const Triangle before = triangle(fanFace.face());
    const Vec3 normal = areaNormal(after);
    const Vec3 old = areaNormal(before);
    const double agreement = dot(normal, old);
    const double shape = squaredShape(after, normal);
    const bool upright = agreement * std::abs(agreement) >
                         kMinCosine * kMinCosine * squaredLength(normal) * squaredLength(old);
    if (upright && shape > kNeedle) return true;
    const double oldShape = squaredShape(before, old);
    return !(oldShape > kFlat) || (upright && shape > std::max(kFlat, oldShape / 4));
  });
}

/// Gives a corner the vertex and the wedge of another.
void EditableSurface::reattach(Index corner, Index source) {
  Index* link = &firstCorner_[vertex(corner)];
  while (*link != corner) link = &laterCorner_[*link];
  *link = laterCorner_[corner];
  faces_[corner / 3][corner % 3] = vertex(source);
  wedges_[corner / 3][corner % 3] = vertexAt(wedges_, source);
  laterCorner_[corner] = std::exchange(firstCorner_[vertex(source)], corner);
}

void EditableSurface::applyCollapse(const Edit& edit) {
  forMergedWedges(edit, [&](Index kept, Index removed) {
    for (const Edit::FanFace& fanFace : edit.fan) {
      Index& wedge = wedges_[fanFace.face()][fanFace.corner % 3];
      if (wedge == removed) wedge = kept;
    }
  });
  for (const Index face : edit.faces) {
    if (!contains(faces_[face], edit.apex) || !contains(faces_[face], edit.removed)) continue;
    const Tri own = faces_[face];
    const Index tip = own[0] ^ own[1] ^ own[2] ^ edit.apex ^ edit.removed;
    Index successor = edit.fan[0].face();
    for (const Edit::FanFace& fanFace : edit.fan) {
      if ((fanFace.a == tip || fanFace.b == tip) &&
          (!contains(faces_[successor], tip) || !isFeature(vertex(fanFace.corner), tip)))
        successor = fanFace.face();
    }
    faces_[face] = {kNone, successor, kNone};
  }
  firstCorner_[edit.apex] = firstCorner_[edit.removed] = kNone;
  for (const Edit::FanFace& fanFace : edit.fan) {
    faces_[fanFace.face()][fanFace.corner % 3] = edit.apex;
    laterCorner_[fanFace.corner] = std::exchange(firstCorner_[edit.apex], fanFace.corner);
  }
  if (vertexClass(edit.removed) != VertexClass::Curve) return;
  const auto& along = alongCurve_[edit.removed];
  const Index beyond = along[0] ^ along[1] ^ edit.apex;
  std::ranges::replace(alongCurve_[edit.apex], edit.removed, beyond);
  std::ranges::replace(alongCurve_[beyond], edit.removed, edit.apex);
}

void EditableSurface::apply(const Edit& edit) {
  if (edit.kind == Edit::Kind::Flip) {
    // The apex's position is not written, since other threads may be reading it through faces
    // outside the edit's box.
    reattach(previousCorner(edit.fan[0].corner), nextCorner(edit.fan[1].corner));
    reattach(edit.fan[1].corner, edit.fan[0].corner);
    return;
  }
  points_[edit.apex] = edit.position;
  if (edit.kind == Edit::Kind::Collapse) applyCollapse(edit);
  if (edit.kind == Edit::Kind::Pinch) applyPinch(edit);
}

Index EditableSurface::successorOf(Index face) const {
  while (!isAlive(face)) face = faces_[face][1];
  return face;
}

}  // namespace tetrascope
