#include "Core/Geometry/FanCollision.h"

#include <algorithm>

#include "Core/Geometry/Tetrahedron.h"

namespace tetrascope {
namespace {

bool allApart(std::span<const Triangle> faces, const Triangle& other, double margin) {
  const Box box = boundingBox(other).expanded(margin);
  return std::ranges::all_of(faces, [&](const Triangle& face) {
    return !box.intersects(boundingBox(face)) || apart(face, other, margin);
  });
}

bool hasCorner(std::span<const Triangle> faces, const Vec3& point) {
  return std::ranges::any_of(faces, [&](const Triangle& face) {
    return face[0] == point || face[1] == point || face[2] == point;
  });
}

}  // namespace

FanCollision::FanCollision(Of of, std::vector<Triangle> before, std::vector<Triangle> after,
                           const Vec3& apex, double rounding)
    : of_(of),
      before_(std::move(before)),
      after_(std::move(after)),
      apex_(apex),
      rounding_(rounding) {
  for (const Triangle& face : before_) box_.add(boundingBox(face));
  if (!before_.empty()) box_.add(apex);
  box_ = box_.expanded(rounding);
}

/// Whether all triangles in the box face one way, which rules out a collision. A line that met a
/// body's boundary twice within the box would enter once and leave once, through triangles that
/// face opposite ways.
bool FanCollision::isOneSheet(std::span<const Triangle> others) const {
  // The least cosine between a normal and the mean normal. It keeps the test clear of triangles
  // that are seen edge-on.
  constexpr double kMinCosine = 0.01;
  Vec3 up;
  for (const Triangle& face : before_) up += areaNormal(face);
  const double threshold = kMinCosine * kMinCosine * squaredLength(up);
  const auto facesUp = [&](const Triangle& face) {
    const Vec3 normal = areaNormal(face);
    return dot(normal, up) * std::abs(dot(normal, up)) > threshold * squaredLength(normal);
  };
  return std::ranges::all_of(before_, facesUp) && std::ranges::all_of(after_, facesUp) &&
         std::ranges::all_of(others, facesUp);
}

/// Whether a new triangle crosses `other`, or newly touches it. Neighbours touch already, as do the
/// sides of a crack, and may go on doing so.
bool FanCollision::hits(const Triangle& other) const {
  const bool isNeighbour =
      std::ranges::any_of(other, [&](const Vec3& corner) { return hasCorner(before_, corner); });
  if (!isNeighbour && allApart(after_, other, rounding_)) return false;
  return !allApart(after_, other, -rounding_) ||
         (!isNeighbour && allApart(before_, other, rounding_));
}

/// Whether `point` lies in the volume that the edit sweeps. A small body could end up on the other
/// side of the surface without crossing any triangle.
bool FanCollision::swallows(const Vec3& point) const {
  if (box_.squaredDistance(point) > 0 || hasCorner(after_, point)) return false;
  return std::ranges::any_of(before_, [&](const Triangle& face) {
    const auto& [a, b, c] = face;
    Vec3 normal = areaNormal(face);
    if (of_ == Of::AnySurface && dot(normal, apex_ - a) < 0) normal = -normal;
    const double height = dot(normal, point - a);
    const double reach = dot(normal, apex_ - a);
    return height >= 0 && height <= reach && reach > rounding_ * length(normal) &&
           std::ranges::min(Barycentric({a, b, c, apex_})(point)) >= -kBarycentricTolerance;
  });
}

bool FanCollision::collidesWith(std::span<const Triangle> others) const {
  if (of_ == Of::Body && isOneSheet(others)) return false;
  bool collides = std::ranges::any_of(
      others, [&](const Triangle& other) { return hits(other) || swallows(other[0]); });
  for (std::size_t i = 1; i < after_.size() && !collides; ++i)
    collides = !allApart(std::span(after_).first(i), after_[i], -rounding_);
  // In multiples of the rounding length: deeper than earlier edits' rounding can add up to.
  constexpr double kTrueCrossing = 8;
  return collides && std::ranges::all_of(others, [&](const Triangle& other) {
           return allApart(before_, other, -kTrueCrossing * rounding_);
         });
}

}  // namespace tetrascope
