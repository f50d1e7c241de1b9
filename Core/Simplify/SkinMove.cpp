#include "Core/Simplify/SkinMove.h"

#include <algorithm>

#include "Core/Geometry/Tetrahedron.h"

namespace tetrascope {
namespace {

bool allApart(std::span<const SkinFace> faces, const Triangle& other, double margin) {
  return std::ranges::all_of(
      faces, [&](const SkinFace& face) { return apart(face.corners, other, margin); });
}

bool hasCorner(std::span<const SkinFace> faces, const Vec3& point) {
  return std::ranges::any_of(
      faces, [&](const SkinFace& face) { return std::ranges::count(face.corners, point) > 0; });
}

}  // namespace

SkinMove::SkinMove(const Collapse& collapse, std::vector<SkinFace> before, double rounding)
    : collapse_(collapse), before_(std::move(before)), rounding_(rounding) {
  for (const SkinFace& face : before_) {
    const SkinFace next = collapsed(face, collapse);
    if (!repeatsVertex(next.vertices)) after_.push_back(next);
    box_.add(boxAround(face.corners));
    box_.add(collapse.position);
  }
  box_ = box_.grown(rounding);
}

/// A line that met the boundary twice within the box would enter the body once and leave it once.
/// So if all faces look one way, none lies in front of another.
bool SkinMove::isOneSheet(std::span<const SkinFace* const> others) const {
  constexpr double kSteepest = 0.01;
  Vec3 up;
  for (const SkinFace& face : before_) up += areaNormal(face.corners);
  const double least = kSteepest * kSteepest * squaredLength(up);
  const auto looksUp = [&](const SkinFace& face) {
    const Vec3 normal = areaNormal(face.corners);
    return dot(normal, up) * std::abs(dot(normal, up)) > least * squaredLength(normal);
  };
  return std::ranges::all_of(before_, looksUp) && std::ranges::all_of(after_, looksUp) &&
         std::ranges::all_of(others, [&](const SkinFace* face) { return looksUp(*face); });
}

/// Neighbours touch, and so do the sides of a crack. They may go on doing so.
bool SkinMove::hits(const Triangle& other) const {
  const bool isNeighbour =
      std::ranges::any_of(other, [&](const Vec3& corner) { return hasCorner(before_, corner); });
  if (!isNeighbour && allApart(after_, other, rounding_)) return false;
  return !allApart(after_, other, -rounding_) ||
         (!isNeighbour && allApart(before_, other, rounding_));
}

/// A small body could end up inside without crossing any face.
bool SkinMove::swallows(const Vec3& point) const {
  if (hasCorner(after_, point)) return false;
  return std::ranges::any_of(before_, [&](const SkinFace& face) {
    const auto& [a, b, c] = face.corners;
    const Vec3 normal = areaNormal(face.corners);
    const double height = dot(normal, point - a);
    const double reach = dot(normal, collapse_.position - a);
    return height >= 0 && height <= reach && reach > rounding_ * length(normal) &&
           std::ranges::min(Barycentric({a, b, c, collapse_.position})(point)) >= -kOnFace;
  });
}

bool SkinMove::collidesWith(std::span<const SkinFace* const> others) const {
  if (isOneSheet(others)) return false;
  bool collides = std::ranges::any_of(others, [&](const SkinFace* other) {
    return hits(other->corners) || swallows(other->corners[0]);
  });
  for (std::size_t i = 1; i < after_.size() && !collides; ++i)
    collides = !allApart(std::span(after_).first(i), after_[i].corners, -rounding_);
  constexpr double kTrueCrossing = 8;  // deeper than earlier roundings can add up to
  return collides && std::ranges::all_of(others, [&](const SkinFace* other) {
           return allApart(before_, other->corners, -kTrueCrossing * rounding_);
         });
}

}  // namespace tetrascope
