#include "Core/Geometry/Triangle.h"

#include <algorithm>

#include "Core/Geometry/Box.h"

namespace tetrascope {

ClosestPoint closestPoint(const Line& line, const Vec3& point) {
  const Vec3 edge = line[1] - line[0];
  const Vec3 offset = point - line[0];
  const double t =
      edge == Vec3{} ? 0 : std::clamp(dot(offset, edge) / squaredLength(edge), 0.0, 1.0);
  return {{1 - t, t, 0, 0}, squaredLength(offset - t * edge)};
}

ClosestPoint closestPoint(const Triangle& triangle, const Vec3& point) {
  const Vec3 u = triangle[1] - triangle[0];
  const Vec3 v = triangle[2] - triangle[0];
  const Vec3 offset = point - triangle[0];
  const Vec3 normal = cross(u, v);
  const double s = determinant(normal, offset, v) / squaredLength(normal);
  const double t = determinant(normal, u, offset) / squaredLength(normal);
  if (s >= 0 && t >= 0 && 1 - s - t >= 0)
    return {{1 - s - t, s, t, 0}, squaredLength(offset - s * u - t * v)};

  const std::array<double, 3> weights{1 - s - t, s, t};
  ClosestPoint best{{1, 0, 0, 0}, kInfinity};
  for (int i = 0, j = 2; i < 3; j = i++) {
    if (weights[3 - i - j] >= 0) continue;
    const ClosestPoint onEdge = closestPoint(Line{triangle[i], triangle[j]}, point);
    if (onEdge.squaredDistance >= best.squaredDistance) continue;
    best = {{}, onEdge.squaredDistance};
    best.weights[i] = onEdge.weights[0];
    best.weights[j] = onEdge.weights[1];
  }
  return best;
}

// The distance to one triangle is convex, so it is greatest at a corner.
bool isNear(const Triangle& piece, const Triangle& target, double distance) {
  return std::ranges::all_of(piece, [&](const Vec3& corner) {
    return closestPoint(target, corner).squaredDistance <= distance * distance;
  });
}

Triangle longestEdgeFirst(const Triangle& triangle) {
  const auto& [a, b, c] = triangle;
  const double first = squaredLength(b - a);
  const double second = squaredLength(c - b);
  const double third = squaredLength(a - c);
  if (first >= second && first >= third) return triangle;
  return second >= third ? Triangle{b, c, a} : Triangle{c, a, b};
}

// Any separating axis is a proof, however it was rounded. So coplanar triangles need no exact
// arithmetic, only the extra axes within their plane.
bool apart(const Triangle& a, const Triangle& b, double margin) {
  const std::array<Vec3, 5> p{a[1] - a[0], a[2] - a[0], b[0] - a[0], b[1] - a[0], b[2] - a[0]};
  const auto separates = [&](const Vec3& axis) {
    const auto [lowA, highA] = std::minmax({0.0, dot(axis, p[0]), dot(axis, p[1])});
    const auto [lowB, highB] = std::minmax({dot(axis, p[2]), dot(axis, p[3]), dot(axis, p[4])});
    return std::max(lowB - highA, lowA - highB) > margin * length(axis);
  };
  const std::array<Vec3, 4> ofA{areaNormal(a), p[0], p[1], p[1] - p[0]};
  const std::array<Vec3, 4> ofB{areaNormal(b), p[3] - p[2], p[4] - p[2], p[4] - p[3]};
  if (separates(ofA[0]) || separates(ofB[0])) return true;
  for (int i = 1; i < 4; ++i) {
    if (separates(cross(ofA[0], ofA[i])) || separates(cross(ofB[0], ofB[i]))) return true;
  }
  for (const Vec3& u : ofA) {
    if (std::ranges::any_of(ofB, [&](const Vec3& v) { return separates(cross(u, v)); }))
      return true;
  }
  return false;
}

std::optional<std::array<Triangle, 3>> cutByPlane(const Triangle& p,
                                                  const std::array<double, 3>& heights,
                                                  double margin) {
  if (std::ranges::min(heights) >= -margin || std::ranges::max(heights) <= margin) return {};
  const auto above = [&](int i) { return heights[i] > 0; };
  const int a = above(1) == above(2) ? 0 : (above(0) == above(2) ? 1 : 2);
  const int b = (a + 1) % 3;
  const int c = (a + 2) % 3;
  const Vec3 onB = p[a] + heights[a] / (heights[a] - heights[b]) * (p[b] - p[a]);
  const Vec3 onC = p[a] + heights[a] / (heights[a] - heights[c]) * (p[c] - p[a]);
  return {{{{p[a], onB, onC}, {onB, p[b], p[c]}, {onB, p[c], onC}}}};
}

}  // namespace tetrascope
