#include "Core/Rendering/VisibilitySort.h"

#include <bit>
#include <cstring>
#include <utility>

#include "Core/Base/Parallel.h"
#include "Core/Rendering/BoundaryOcclusions.h"

namespace tetrascope {
namespace {

// The bits of a cell's state. Bits 0 to 3 mark its back faces.
constexpr std::uint8_t kUnvisited = 16;      ///< It is in the band, and the search has not met it.
constexpr std::uint8_t kHasOcclusions = 32;  ///< It has arcs across empty space.

/// Rows are counted in at most so many groups, whose numbers fit in a byte.
constexpr int kMaxGroups = 255;

/// Returns a bit for each face whose projected area is positive. A face that is seen edge-on orders
/// nothing, since leaving its side to rounding would make false cycles.
std::uint8_t bitsOfPositive(const std::array<double, 4>& areas, double handedness) {
  // A face is edge-on if its projected area is below this fraction of the others' together.
  constexpr double kEdgeOn = 1e-9;
  const double least = kEdgeOn * (std::abs(areas[1]) + std::abs(areas[2]) + std::abs(areas[3]));
  unsigned bits = 0;
  for (int face = 0; face < 4; ++face) bits |= unsigned{handedness * areas[face] > least} << face;
  return static_cast<std::uint8_t>(bits);
}

/// The signed areas of a cell's faces on the screen, up to a common factor. Back faces have
/// positive ones.
std::array<double, 4> projectedAreas(const ProjectedVertices& points, const Tet& tet) {
  if (points.view().perspective && points.hasNear(tet)) [[unlikely]] {
    const Vec3 ray = points.inRaySpace(tet[0]);
    const Vec3 a = points.inRaySpace(tet[1]) - ray;
    const Vec3 b = points.inRaySpace(tet[2]) - ray;
    const Vec3 c = points.inRaySpace(tet[3]) - ray;
    const Vec3 others{-determinant(ray, b, c), -determinant(ray, c, a), -determinant(ray, a, b)};
    return {determinant(a, b, c) - others.x - others.y - others.z, others.x, others.y, others.z};
  }
  const ProjectedVertices::Point& origin = points[tet[0]];
  const auto area = [&](int from, int to) {
    const ProjectedVertices::Point& a = points[tet[from]];
    const ProjectedVertices::Point& b = points[tet[to]];
    return (a.x - origin.x) * (b.y - origin.y) - (a.y - origin.y) * (b.x - origin.x);
  };
  const Vec3 others{area(3, 2), area(1, 3), area(2, 1)};
  return {-others.x - others.y - others.z, others.x, others.y, others.z};
}

/// What all bands need to know of each cell.
struct Footprints {
  int groupShift = 0;  ///< A group has 2 to this power of rows.
  /// The groups that each cell reaches into run from its first up to its end. There are none if no
  /// ray meets it.
  std::vector<std::uint8_t> firstGroups;
  std::vector<std::uint8_t> endGroups;
  std::vector<std::uint8_t> backFaces;
  std::size_t cellsInView = 0;

  Footprints(const ProjectedVertices& points, std::span<const Tet> cells)
      : firstGroups(cells.size()), endGroups(cells.size()), backFaces(cells.size()) {
    const View& view = points.view();
    while (view.height > kMaxGroups << groupShift) ++groupShift;
    const double handedness = view.handedness();
    std::atomic<std::size_t> inView = 0;
    parallelChunks(cells.size(), [&](std::size_t begin, std::size_t end) {
      // Stores of bytes could alias anything, so the results first go into a local array.
      std::array<std::array<std::uint8_t, kChunkSize>, 3> found;  // NOLINT: it is filled below.
      std::size_t count = 0;
      for (std::size_t i = 0; i < end - begin; ++i) {
        const Tet& tet = cells[begin + i];
        const PixelRect rect = points.pixelsOf(tet);
        count += std::size_t{rect.right > 0} & std::size_t{rect.left < view.width} &
                 std::size_t{rect.top > 0} & std::size_t{rect.bottom < view.height};
        found[0][i] = static_cast<std::uint8_t>(rect.bottom >> groupShift);
        found[1][i] =
            static_cast<std::uint8_t>((((rect.top - 1) >> groupShift) + 1) * int{!rect.empty()});
        found[2][i] = bitsOfPositive(projectedAreas(points, tet), handedness);
      }
      std::memcpy(&firstGroups[begin], found[0].data(), end - begin);
      std::memcpy(&endGroups[begin], found[1].data(), end - begin);
      std::memcpy(&backFaces[begin], found[2].data(), end - begin);
      inView += count;
    });
    cellsInView = inView;
  }

  /// The first group of each of about `count` bands, and then the end of the last.
  std::vector<int> divide(std::size_t count) const {
    constexpr std::size_t kSamples = 8192;
    std::vector<int> middles;
    for (std::size_t cell = 0; cell < endGroups.size(); cell += 1 + endGroups.size() / kSamples) {
      if (endGroups[cell] > 0) middles.push_back((firstGroups[cell] + endGroups[cell]) / 2);
    }
    std::ranges::sort(middles);
    std::vector<int> starts{0};
    for (std::size_t band = 1; band < count && !middles.empty(); ++band) {
      if (const int start = middles[band * middles.size() / count]; start > starts.back())
        starts.push_back(start);
    }
    starts.push_back(kMaxGroups);
    return starts;
  }

  /// The same, for bands of at least so many rows.
  std::vector<int> divideEqually(int rows, int height) const {
    std::vector<int> starts;
    for (int group = 0; group << groupShift < height; group += std::max(1, rows >> groupShift))
      starts.push_back(group);
    starts.push_back(kMaxGroups);
    return starts;
  }

  /// Each cell's state before the search of a band. It is one place up, so that kNone wraps round
  /// to an entry that counts as visited.
  std::vector<std::uint8_t> statesFor(std::uint8_t firstGroup, std::uint8_t endGroup) const {
    const std::size_t count = backFaces.size();
    std::vector<std::uint8_t> states(count + 1);
    std::uint8_t* state = states.data() + 1;
    const std::uint8_t* firsts = firstGroups.data();
    const std::uint8_t* ends = endGroups.data();
    const std::uint8_t* faces = backFaces.data();
    for (std::size_t i = 0; i < count; ++i) {
      const bool isMember = (int{firsts[i] < endGroup} & int{ends[i] > firstGroup}) != 0;
      state[i] = static_cast<std::uint8_t>(faces[i] | (isMember ? kUnvisited : 0));
    }
    return states;
  }
};

/// The arcs across empty space, in one linked list for each hash of the front cell.
class GapArcs {
 public:
  explicit GapArcs(std::vector<Occlusion> arcs)
      : arcs_(std::move(arcs)),
        heads_(std::bit_ceil(2 * arcs_.size() + 1), kNone),
        next_(arcs_.size()) {
    for (Index arc = 0; arc < arcs_.size(); ++arc)
      next_[arc] = std::exchange(headOf(arcs_[arc].front), arc);
  }

  const std::vector<Occlusion>& all() const { return arcs_; }

  /// Removes one of a cell's arcs, and returns the cell that it leads to, or kNone.
  Index takeBehind(Index cell) {
    for (Index* link = &headOf(cell); *link != kNone; link = &next_[*link]) {
      if (arcs_[*link].front == cell) return arcs_[std::exchange(*link, next_[*link])].behind;
    }
    return kNone;
  }

 private:
  Index& headOf(Index cell) { return heads_[cell & (heads_.size() - 1)]; }

  std::vector<Occlusion> arcs_;
  std::vector<Index> heads_;
  std::vector<Index> next_;
};

/// MPVO (Williams 1992): a depth-first topological sort of the occlusion graph. A cell is emitted
/// once all the cells behind it have been, so the order is from back to front.
std::vector<Index> search(std::span<const Neighbours> neighbours, std::span<std::uint8_t> states,
                          GapArcs gaps) {
  for (const Occlusion& arc : gaps.all()) states[arc.front + 1] |= kHasOcclusions;
  const std::size_t count =
      std::ranges::count_if(states, [](std::uint8_t state) { return (state & kUnvisited) != 0; });
  // The stack grows down from the end of the same array that the order fills from its start.
  std::vector<Index> cells(count + 1);
  Index* emitted = cells.data();
  Index* const bottom = emitted + count;
  const auto isUnvisited = [&](Index cell) { return unsigned{states[cell + 1]} / kUnvisited & 1U; };
  for (Index start = 0; emitted < bottom; ++start) {
    if (isUnvisited(start) == 0) continue;
    states[start + 1] ^= kUnvisited;
    Index* top = bottom;
    for (Index cell = start; top <= bottom;) {
      const Neighbours& around = neighbours[cell];
      const unsigned state = states[cell + 1];
      const unsigned open = state & (isUnvisited(around[0]) | isUnvisited(around[1]) << 1 |
                                     isUnvisited(around[2]) << 2 | isUnvisited(around[3]) << 3);
      Index next = open != 0 ? around[std::countr_zero(open)] : kNone;
      if (open == 0 && (state & kHasOcclusions) != 0) {
        do next = gaps.takeBehind(cell);
        while (next != kNone && isUnvisited(next) == 0);
      }
      if (next == kNone) {
        *emitted++ = cell;
        cell = *top++;
      } else {
        states[next + 1] ^= kUnvisited;
        *--top = std::exchange(cell, next);
      }
    }
  }
  cells.pop_back();
  return cells;
}

CellOrder sortInBands(const DrawList& list, const View& view,
                      const std::function<std::vector<int>(const Footprints&)>& divide) {
  const ProjectedVertices points(list.vertices, view);
  const Footprints footprints(points, list.cells);
  const std::vector<int> starts = divide(footprints);
  CellOrder order{std::vector<Band>(starts.size() - 1), footprints.cellsInView};
  parallelTasks(order.bands.size(), [&](std::size_t i) {
    Band& band = order.bands[i];
    band.firstRow = std::min(view.height, starts[i] << footprints.groupShift);
    band.endRow = std::min(view.height, starts[i + 1] << footprints.groupShift);
    std::vector<std::uint8_t> states = footprints.statesFor(
        static_cast<std::uint8_t>(starts[i]), static_cast<std::uint8_t>(starts[i + 1]));
    std::vector<Index> openFaces;
    std::ranges::copy_if(list.openFaces, std::back_inserter(openFaces),
                         [&](Index face) { return (states[face / 4 + 1] & kUnvisited) != 0; });
    band.cells = search(
        list.neighbours, states,
        GapArcs(findBoundaryOcclusions(points, list.cells, openFaces, band.firstRow, band.endRow)));
    std::ranges::reverse(band.cells);
  });
  std::erase_if(order.bands, [](const Band& band) { return band.cells.empty(); });
  return order;
}

}  // namespace

CellOrder sortFrontToBack(const DrawList& list, const View& view, std::size_t bandCount) {
  return sortInBands(list, view, [&](const Footprints& cells) { return cells.divide(bandCount); });
}

CellOrder sortInEqualBands(const DrawList& list, const View& view) {
  constexpr int kRows = 16;  // All the samples along a band's rays must fit in memory.
  return sortInBands(
      list, view, [&](const Footprints& cells) { return cells.divideEqually(kRows, view.height); });
}

}  // namespace tetrascope
