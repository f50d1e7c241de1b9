#include "Core/Rendering/VisibilitySort.h"

#include <bit>
#include <utility>

#include "Core/Base/Parallel.h"
#include "Core/Rendering/BoundaryOcclusions.h"

namespace tetrascope {
namespace {

// The bits of a cell's state. Bits 0 to 3 mark the back faces whose arcs are still to be followed.
constexpr std::uint8_t kBackFaces = 15;
constexpr std::uint8_t kVisited = 16;        ///< Out of view, or already visited by the search.
constexpr std::uint8_t kHasOcclusions = 32;  ///< It has arcs across empty space.

/// Returns a bit for each back face of a cell in ray space. A face that is seen edge-on orders
/// nothing, since leaving its side to rounding would make false cycles.
std::uint8_t backFacesOf(const Corners& p, const View& view, double handedness) {
  // A face is edge-on if its projected area is below this fraction of the others' together.
  constexpr double kEdgeOn = 1e-9;
  unsigned bits = 0;
  std::array<double, 4> facing{};
  const Vec3 a = p[1] - p[0];
  const Vec3 b = p[2] - p[0];
  const Vec3 c = p[3] - p[0];
  const Vec3 ray = view.perspective ? p[0] : Vec3{0, 0, 1};
  const Vec3 bc = cross(b, c);
  facing[1] = -dot(bc, ray);
  facing[2] = -determinant(ray, c, a);
  facing[3] = -determinant(ray, a, b);
  facing[0] = (view.perspective ? dot(bc, a) : 0) - facing[1] - facing[2] - facing[3];
  const double least = kEdgeOn * (std::abs(facing[1]) + std::abs(facing[2]) + std::abs(facing[3]));
  for (int face = 0; face < 4; ++face) bits |= unsigned{handedness * facing[face] > least} << face;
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
    states[cell] =
        outOfView ? kVisited
                  : backFacesOf({points[a], points[b], points[c], points[d]}, view, handedness);
  });

  const std::vector<Occlusion> occlusions =
      findBoundaryOcclusions(points, list.cells, list.openFaces, view);
  // The arcs across empty space are kept in one linked list for each front cell.
  std::vector<Index> firstArc(list.cells.size(), kNone);
  std::vector<Index> nextArc(occlusions.size());
  for (Index arc = 0; arc < occlusions.size(); ++arc) {
    nextArc[arc] = std::exchange(firstArc[occlusions[arc].front], arc);
    states[occlusions[arc].front] |= kHasOcclusions;
  }

  // Consumes a cell's arcs up to the next unvisited cell directly behind it. Returns that, or
  // kNone.
  const auto nextBehind = [&](Index cell) {
    std::uint8_t& state = states[cell];
    while ((state & kBackFaces) != 0) {
      const Index other = list.neighbours[cell][std::countr_zero(state)];
      state &= state - 1;
      if (other != kNone && (states[other] & kVisited) == 0) return other;
    }
    for (Index& arc = firstArc[cell]; (state & kHasOcclusions) != 0 && arc != kNone;) {
      const Index other = occlusions[std::exchange(arc, nextArc[arc])].behind;
      if ((states[other] & kVisited) == 0) return other;
    }
    return kNone;
  };
  // MPVO (Williams 1992): a depth-first topological sort of the occlusion graph, with `path` as the
  // stack. A cell is emitted once all the cells behind it have been.
  std::vector<Index> order;
  order.reserve(states.size());
  std::vector<Index> path;
  for (Index start = 0; start < states.size(); ++start) {
    if ((states[start] & kVisited) != 0) continue;
    for (Index next = start; next != kNone || !path.empty();) {
      if (next != kNone) {
        states[next] |= kVisited;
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
