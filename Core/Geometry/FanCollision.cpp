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

/// A line that met the boundary twice within the box would enter the body once and leave it once.
/// So if all faces look one way, none lies in front of another.
bool FanCollision::isOneSheet(std::span<const Triangle> others) const {
  constexpr double kSteepest = 0.01;
  Vec3 up;
  for (const Triangle& face : before_) up += areaNormal(face);
  const double least = kSteepest * kSteepest * squaredLength(up);
  const auto looksUp = [&](const Triangle& face) {
    const Vec3 normal = areaNormal(face);
    return dot(normal, up) * std::abs(dot(normal, up)) > least * squaredLength(normal);
  };
  return std::ranges::all_of(before_, looksUp) && std::ranges::all_of(after_, looksUp) &&
         std::ranges::all_of(others, looksUp);
}

/// Neighbours touch, and so do the sides of a crack. They may go on doing so.
bool FanCollision::hits(const Triangle& other) const {
  const bool isNeighbour =
      std::ranges::any_of(other, [&](const Vec3& corner) { return hasCorner(before_, corner); });
  if (!isNeighbour && allApart(after_, other, rounding_)) return false;
  return !allApart(after_, other, -rounding_) ||
         (!isNeighbour && allApart(before_, other, rounding_));
}

/// A small body could end up on the other side without crossing any face.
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
  constexpr double kTrueCrossing = 8;  // deeper than earlier roundings can add up to
  return collides && std::ranges::all_of(others, [&](const Triangle& other) {
           return allApart(before_, other, -kTrueCrossing * rounding_);
         });
}

}  // namespace tetrascope
