#include "Core/Error/ProjectedCoverage.h"

#include "Core/Base/Renumbering.h"

namespace tetrascope {
namespace {

/// A point's barycentric coordinates in the triangle, and its height above it.
struct Projected {
  std::array<double, 3> at;
  double height;
};

/// The 2D orientation test: positive if the three projected points run anticlockwise.
double orientation(const Projected& a, const Projected& b, const Projected& c) {
  return (b.at[1] - a.at[1]) * (c.at[2] - a.at[2]) - (b.at[2] - a.at[2]) * (c.at[1] - a.at[1]);
}

/// The greatest height of the part of an edge that lies over the triangle, if any does.
std::optional<double> heightOver(const Projected& a, const Projected& b) {
  const auto outside = [](const Projected& p) {
    return unsigned{p.at[0] < 0} | unsigned{p.at[1] < 0} << 1 | unsigned{p.at[2] < 0} << 2;
  };
  if ((outside(a) & outside(b)) != 0) return {};
  if ((outside(a) | outside(b)) == 0) return std::max(std::abs(a.height), std::abs(b.height));
  double from = 0;
  double to = 1;
  for (int i = 0; i < 3; ++i) {
    const double crossing = a.at[i] / (a.at[i] - b.at[i]);
    from = std::max(from, a.at[i] < 0 ? crossing : 0);
    to = std::min(to, b.at[i] < 0 ? crossing : 1);
  }
  if (from > to) return {};
  const double rise = b.height - a.height;
  return std::max(std::abs(a.height + from * rise), std::abs(a.height + to * rise));
}

/// The height of a face over a corner of the triangle, if it lies over that.
std::optional<double> heightOverCorner(const std::array<Projected, 3>& face, int corner) {
  // A corner this far outside the face, in barycentric coordinates, still counts as under it.
  constexpr double kOnEdge = 1e-9;
  if (std::max({face[0].at[corner], face[1].at[corner], face[2].at[corner]}) < 1) return {};
  Projected point{};
  point.at[corner] = 1;
  const double whole = orientation(face[0], face[1], face[2]);
  double height = 0;
  for (int i = 0; i < 3; ++i) {
    const double weight = orientation(point, face[(i + 1) % 3], face[(i + 2) % 3]) / whole;
    if (!(weight >= -kOnEdge)) return {};
    height += weight * face[i].height;
  }
  return std::abs(height);
}

}  // namespace

// If each edge over the triangle has a face on both sides, the faces leave no gap. The height is
// piecewise linear, so it is greatest at a vertex of their overlay with the triangle.
bool isCovered(const Triangle& triangle, const Surface& surface, Index start, double height) {
  const TriangleAxes axes(triangle);
  const auto project = [&](const Vec3& point) {
    const Vec3 offset = point - triangle[0];
    const double s = dot(offset, axes.towardsSecond);
    const double t = dot(offset, axes.towardsThird);
    return Projected{{1 - s - t, s, t}, dot(offset, axes.up)};
  };
  const TriMesh& mesh = surface.mesh();
  thread_local Renumbering reached(0);
  reached.clear();
  reached(start);
  bool overlaps = false;
  for (Index next = 0; next < reached.originals().size(); ++next) {
    const Index cell = reached.originals()[next];
    const auto [a, b, c] = surface.triangle(cell);
    const std::array<Projected, 3> face{project(a), project(b), project(c)};
    for (Index slot = 0; slot < 3; ++slot) {
      const auto atCorner = heightOverCorner(face, static_cast<int>(slot));
      const Projected& from = face[(slot + 1) % 3];
      const Projected& to = face[(slot + 2) % 3];
      const auto atEdge = heightOver(from, to);
      if (!(atCorner.value_or(0) <= height && atEdge.value_or(0) <= height)) return false;
      overlaps = overlaps || atCorner || atEdge;
      if (!atEdge) continue;
      const Index other = surface.across(3 * cell + slot);
      if (other == kNone) return false;
      if (reached(other / 3) < next) continue;
      const Projected beyond = project(mesh.points[vertexAt(mesh.cells, other)]);
      if (!(orientation(from, to, face[slot]) * orientation(from, to, beyond) < 0)) return false;
    }
  }
  return overlaps;
}

}  // namespace tetrascope
