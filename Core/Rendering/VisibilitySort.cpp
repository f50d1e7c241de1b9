#include "Core/Rendering/VisibilitySort.h"

#include <bit>
#include <utility>

#include "Core/Base/Parallel.h"
#include "Core/Rendering/BoundaryOcclusions.h"

namespace tetrascope {
namespace {

// A cell's state: bits 0 to 3 say that the neighbour at that face lies behind it.
constexpr std::uint8_t kBehindFaces = 15;
constexpr std::uint8_t kSettled = 16;  ///< Out of view, or already met by the search.
constexpr std::uint8_t kHasGaps = 32;

/// A face seen edge-on orders nothing. Leaving it to rounding would make false cycles.
std::uint8_t facesAway(const Corners& p, const View& view, double handedness) {
  constexpr double kEdgeOn = 1e-9;
  unsigned bits = 0;
  std::array<double, 4> turns{};
  const Vec3 a = p[1] - p[0];
  const Vec3 b = p[2] - p[0];
  const Vec3 c = p[3] - p[0];
  const Vec3 ray = view.perspective ? p[0] : Vec3{0, 0, 1};
  const Vec3 bc = cross(b, c);
  turns[1] = -dot(bc, ray);
  turns[2] = -determinant(ray, c, a);
  turns[3] = -determinant(ray, a, b);
  turns[0] = (view.perspective ? dot(bc, a) : 0) - turns[1] - turns[2] - turns[3];
  const double least = kEdgeOn * (std::abs(turns[1]) + std::abs(turns[2]) + std::abs(turns[3]));
  for (int face = 0; face < 4; ++face) bits |= unsigned{handedness * turns[face] > least} << face;
  return static_cast<std::uint8_t>(bits);
}

}  // namespace

std::vector<Index> sortBackToFront(const DrawList& list, const View& view) {
  std::vector<Vec3> points(list.vertices.size());
  std::vector<std::uint8_t> outcodes(points.size());
  parallelEach(points.size(), [&](std::size_t i) {
    points[i] = view.toRaySpace(list.vertices[i].position.as<double>());
    outcodes[i] = static_cast<std::uint8_t>(view.outcode(points[i]));
  });
  const double handedness = view.handedness();
  std::vector<std::uint8_t> states(list.cells.size());
  parallelEach(states.size(), [&](std::size_t cell) {
    const auto [a, b, c, d] = list.cells[cell];
    const bool outOfView = (outcodes[a] & outcodes[b] & outcodes[c] & outcodes[d]) != 0;
    states[cell] = outOfView
                       ? kSettled
                       : facesAway({points[a], points[b], points[c], points[d]}, view, handedness);
  });

  const std::vector<Occlusion> gaps =
      findBoundaryOcclusions(points, list.cells, list.openFaces, view);
  std::vector<Index> firstGap(list.cells.size(), kNone);
  std::vector<Index> nextGap(gaps.size());
  for (Index gap = 0; gap < gaps.size(); ++gap) {
    nextGap[gap] = std::exchange(firstGap[gaps[gap].front], gap);
    states[gaps[gap].front] |= kHasGaps;
  }

  // Takes the next cell that lies directly behind `cell` and is still to be drawn.
  const auto nextBehind = [&](Index cell) {
    std::uint8_t& state = states[cell];
    while ((state & kBehindFaces) != 0) {
      const Index other = list.neighbours[cell][std::countr_zero(state)];
      state &= state - 1;
      if (other != kNone && (states[other] & kSettled) == 0) return other;
    }
    for (Index& gap = firstGap[cell]; (state & kHasGaps) != 0 && gap != kNone;) {
      const Index other = gaps[std::exchange(gap, nextGap[gap])].behind;
      if ((states[other] & kSettled) == 0) return other;
    }
    return kNone;
  };
  std::vector<Index> order;
  order.reserve(states.size());
  std::vector<Index> path;
  for (Index start = 0; start < states.size(); ++start) {
    if ((states[start] & kSettled) != 0) continue;
    for (Index next = start; next != kNone || !path.empty();) {
      if (next != kNone) {
        states[next] |= kSettled;
        path.push_back(next);
      }
      next = nextBehind(path.back());
      if (next != kNone) continue;
      order.push_back(path.back());
      path.pop_back();
    }
  }
  return order;
}

}  // namespace tetrascope
