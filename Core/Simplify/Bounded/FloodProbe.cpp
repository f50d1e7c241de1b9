#include "Core/Simplify/Bounded/FloodProbe.h"

#include <bit>
#include <utility>

#include "Core/Platform/Vectorize.h"

namespace tetrascope {
namespace {

using Mask = Cones::Mask;
using Outside = std::array<Mask, 4>;

Outside both(const Outside& a, const Outside& b) {
  return {a[0] & b[0], a[1] & b[1], a[2] & b[2], a[3] & b[3]};
}

/// The cones that have a face with all the points beyond it.
Mask apartFrom(const Outside& common) { return common[0] | common[1] | common[2] | common[3]; }

}  // namespace

FloodProbe::FloodProbe(const OriginalField& original, bool mayHaveMoved)
    : original_(original),
      mayHaveMoved_(mayHaveMoved),
      exact_(original),
      single_(original.mesh().points, original) {}

/// Numbers the cells or the vertices of one flood, through a hash table with linear probing. It
/// needs no clearing, and branches only on a collision.
class FloodProbe::Visited {
 public:
  /// Each entry of the `table` has an item, and above it a number that counts on from flood to
  /// flood. Only the first 2^`bits` are used.
  Visited(std::vector<std::uint64_t>& table, Index& next, int bits) : next_(next), bits_(bits) {
    if (table.size() >> bits == 0 || next > kNone / 2) {
      table.assign(std::size_t{1} << bits, 0);
      next = 1;
    }
    entries_ = table.data();
    first_ = next;
  }
  ~Visited() { next_ = first_ + count_; }
  Visited(const Visited&) = delete;
  Visited& operator=(const Visited&) = delete;

  Index count() const { return count_; }

  /// Returns the item's number. If it is new and `isWanted`, appends it to `items`.
  Index add(Index item, bool isWanted, Index* items) {
    Index at = item * kFibonacciMultiplier >> (32 - bits_);
    const auto differenceAt = [&] {
      const auto isLive =
          static_cast<Index>((std::uint64_t{first_} - 1 - (entries_[at] >> 32)) >> 32);
      return (static_cast<Index>(entries_[at]) ^ item) & isLive;
    };
    while (differenceAt() != 0) at = (at + 1) & ((1U << bits_) - 1);
    const std::uint64_t old = entries_[at];
    const bool isNew = isWanted & (old >> 32 < first_);
    const std::uint64_t now =
        old ^ ((old ^ (std::uint64_t{first_ + count_} << 32 | item)) & -std::uint64_t{isNew});
    entries_[at] = now;
    items[count_] = item;
    count_ += Index{isNew};
    return static_cast<Index>(now >> 32) - first_;
  }

 private:
  Index& next_;
  int bits_;
  std::uint64_t* entries_;
  Index first_;
  Index count_ = 0;
};

inline Weights FloodProbe::heightsOf(const Vec3& position) const {
  const Vec3 offset = position - origin_;
  return {dot(axes_[0], offset), dot(axes_[1], offset), dot(axes_[2], offset),
          dot(axes_[3], offset)};
}

/// The k-DOPs are shrunk by rounding, so that cells which only touch them count as apart.
void FloodProbe::enclose(const Cones& cones) {
  const TetMesh& mesh = original_.mesh();
  const Barycentric frame(mesh.corners(mesh.cells[original_.typicalCellAt(cones.apex())]));
  for (int axis = 0; axis < 4; ++axis) axes_[axis] = frame.gradient(axis);
  origin_ = mesh.points[cones.apex()];
  extent_ = {};
  for (Mask left = cones.all(); left != 0; left &= left - 1) {
    const Tet tet = cones.tet(std::countr_zero(left));
    const Weights a = heightsOf(mesh.points[tet[1]]);
    const Weights b = heightsOf(mesh.points[tet[2]]);
    const Weights c = heightsOf(mesh.points[tet[3]]);
    auto& [low, high] = extents_[std::countr_zero(left)];
    for (int axis = 0; axis < 4; ++axis) {
      low[axis] = std::min(std::min(a[axis], b[axis]), std::min(c[axis], 0.0));
      high[axis] = std::max(std::max(a[axis], b[axis]), std::max(c[axis], 0.0));
      const double rounding = kCoordinateRounding * (high[axis] - low[axis]);
      extent_[0][axis] = std::min(extent_[0][axis], low[axis] += rounding);
      extent_[1][axis] = std::max(extent_[1][axis], high[axis] -= rounding);
    }
  }
}

/// Returns false if the vertex with this number refutes the cones.
inline bool FloodProbe::testPoint(Index number, const Cones& cones, std::span<const double> limits,
                                  bool isMeasuring) {
  const Index vertex = vertices_[number];
  const Vec3& position = original_.mesh().points[vertex];
  Point& point = points_[number];
  const Weights heights = heightsOf(position);
  unsigned outcode = 0;
  for (int axis = 0; axis < 4; ++axis) {
    point.heights[axis] = heights[axis];
    outcode |= (unsigned{heights[axis] <= extent_[0][axis]} |
                unsigned{heights[axis] >= extent_[1][axis]} << 4)
               << axis;
  }
  point.outcode = outcode;
  cones.findSides(vertex, original_.pointScales().apply(vertex, limits, scaledLimits_),
                  point.sides);
  if (isMeasuring || (point.sides.excess & ~apartFrom(point.sides.outside)) == 0) return true;
  const Index corner = original_.locator().stars()[vertex][0];
  witness_ = {corner / 4};
  witness_.weights[corner % 4] = 1;
  return false;
}

/// Lists the suspects. Each cone is convex and has the apex, so the cells that overlap it are
/// connected to the apex's star by faces that meet it. Unless it `isMeasuring`, a vertex can refute
/// the cones. It goes in waves, whose loops have next to no branches.
FloodProbe::Verdict FloodProbe::floodWithin(int bits, const Cones& cones,
                                            std::span<const double> limits, bool isMeasuring) {
  const std::vector<Tet>& tets = original_.mesh().cells;
  const std::vector<Neighbours>& neighbours = original_.locator().adjacency().neighbours;
  const auto star = original_.locator().stars()[cones.apex()];
  const auto makeRoom = [](auto& list, std::size_t size) {
    if (list.size() <= size) list.resize(2 * size + 1);
  };
  isFull_ = star.size() >> bits != 0;
  if (isFull_) return Verdict::Undecided;
  Visited cells(tables_[0], nextNumbers_[0], bits);
  Visited vertices(tables_[1], nextNumbers_[1], bits);
  vertexCount_ = 0;
  suspectCount_ = 0;
  bool meetsBoundary = false;
  makeRoom(cells_, star.size());
  for (const Index corner : star) {
    meetsBoundary |= mayHaveMoved_ && contains(neighbours[corner / 4], kNone);
    cells.add(corner / 4, true, cells_.data());
  }
  for (Index first = 0, end = cells.count(); first < end;
       first = std::exchange(end, cells.count())) {
    const std::size_t size = end - first;
    isFull_ = (std::max(end, vertexCount_) + 4 * size) >> bits != 0;
    if (isFull_) return Verdict::Undecided;
    makeRoom(wave_, size);
    makeRoom(vertices_, vertices.count() + 4 * size);
    makeRoom(cells_, end + 4 * size);
    makeRoom(suspects_, suspectCount_ + size);
    for (Index i = first; i < end; ++i) {
      __builtin_prefetch(&tets[cells_[i]]);
      __builtin_prefetch(&neighbours[cells_[i]]);
    }
    for (std::size_t i = 0; i < size; ++i) {
      const Tet tet = tets[cells_[first + i]];

      for (int slot = 0; slot < 4; ++slot)
        wave_[i][slot] = vertices.add(tet[slot], true, vertices_.data());
    }
    makeRoom(points_, vertices.count());
    for (Index i = vertexCount_; i < vertices.count(); ++i)
      __builtin_prefetch(&original_.mesh().points[vertices_[i]]);
    for (; vertexCount_ < vertices.count(); ++vertexCount_) {
      if (!testPoint(vertexCount_, cones, limits, isMeasuring)) return Verdict::Exceeds;
    }
    for (std::size_t i = 0; i < size; ++i) {
      const Point& a = points_[wave_[i][0]];
      const Point& b = points_[wave_[i][1]];
      const Point& c = points_[wave_[i][2]];
      const Point& d = points_[wave_[i][3]];
      const Outside firstPair = both(a.sides.outside, b.sides.outside);
      const Outside secondPair = both(c.sides.outside, d.sides.outside);
      const auto meeting = [&](const Outside& one, const Outside& other, unsigned outcode) {
        return cones.all() & ~apartFrom(both(one, other)) & -Mask{outcode == 0};
      };
      const Mask overlapping =
          meeting(firstPair, secondPair, a.outcode & b.outcode & c.outcode & d.outcode);
      if (overlapping == 0) continue;
      const Index cell = cells_[first + i];
      const Mask excess =
          overlapping & (a.sides.excess | b.sides.excess | c.sides.excess | d.sides.excess);
      suspects_[suspectCount_] = {cell, wave_[i], excess};
      suspectCount_ += std::size_t{excess != 0};
      const std::array<Mask, 4> atFaces{
          meeting(b.sides.outside, secondPair, b.outcode & c.outcode & d.outcode),
          meeting(a.sides.outside, secondPair, a.outcode & c.outcode & d.outcode),
          meeting(firstPair, d.sides.outside, a.outcode & b.outcode & d.outcode),
          meeting(firstPair, c.sides.outside, a.outcode & b.outcode & c.outcode)};
      for (int face = 0; face < 4; ++face) {
        const Index next = neighbours[cell][face];

        meetsBoundary |= (atFaces[face] != 0) & (next == kNone);
        cells.add(next, (atFaces[face] != 0) & (next != kNone), cells_.data());
      }
    }
    if (meetsBoundary && mayHaveMoved_) return Verdict::Undecided;
  }
  return Verdict::Within;
}

/// Small tables stay in the nearest cache, and are enough for most floods.
FloodProbe::Verdict FloodProbe::flood(const Cones& cones, std::span<const double> limits,
                                      bool isMeasuring) {
  constexpr int kSmallTableBits = 11;
  constexpr int kLargeTableBits = 14;
  enclose(cones);
  const Verdict verdict = floodWithin(kSmallTableBits, cones, limits, isMeasuring);
  return isFull_ ? floodWithin(kLargeTableBits, cones, limits, isMeasuring) : verdict;
}

/// The suspect's cones whose own k-DOPs it meets.
Mask FloodProbe::conesNear(const Suspect& suspect) const {
  Weights low = points_[suspect.points[0]].heights;
  Weights high = low;
  for (int slot = 1; slot < 4; ++slot) {
    for (int axis = 0; axis < 4; ++axis) {
      low[axis] = std::min(low[axis], points_[suspect.points[slot]].heights[axis]);
      high[axis] = std::max(high[axis], points_[suspect.points[slot]].heights[axis]);
    }
  }
  Mask near = 0;
  for (Mask left = suspect.cones; left != 0; left &= left - 1) {
    const auto& extent = extents_[std::countr_zero(left)];
    Weights gaps{};
    for (int axis = 0; axis < 4; ++axis)
      gaps[axis] = std::max(extent[0][axis] - high[axis], low[axis] - extent[1][axis]);
    near |= Mask{!(std::max(std::max(gaps[0], gaps[1]), std::max(gaps[2], gaps[3])) >= 0)}
            << std::countr_zero(left);
  }
  return near;
}

/// The error is convex in the cell, so it can exceed the limit only in the hull of the corners that
/// do, and of the points on their edges at which a linear function through the corners' errors
/// reaches the limit. Returns false if a face of the cone has all of those beyond it.
bool FloodProbe::mayExceedIn(const Cones& cones, std::size_t cone, const Tet& cell,
                             const double* limits) const {
  std::array<Weights, 4> weights;
  for (int i = 0; i < 4; ++i) weights[i] = cones.weightsIn(cone, original_.mesh().points[cell[i]]);
  for (const Field& field : original_.fields()) {
    Weights excesses{};
    for (int i = 0; i < 4; ++i) excesses[i] = cones.errorAt(cone, field, cell[i]) - *limits;
    ++limits;
    Weights highest{-kInfinity, -kInfinity, -kInfinity, -kInfinity};
    for (int over = 0; over < 4; ++over) {
      if (!(excesses[over] > 0)) continue;
      for (int other = 0; other < 4; ++other) {
        const double room = std::max(0.0, -excesses[other]);
        for (int face = 0; face < 4; ++face)
          highest[face] = std::max(
              highest[face], room * weights[over][face] + excesses[over] * weights[other][face]);
      }
    }
    if (std::min(std::min(highest[0], highest[1]), std::min(highest[2], highest[3])) >= 0)
      return true;
  }
  return false;
}

FloodProbe::Verdict FloodProbe::test(const Cones& cones, std::span<const double> limits) {
  witness_ = {};
  if (!cones.areMeasurable()) return Verdict::Undecided;
  if (const Verdict verdict = flood(cones, limits, false); verdict != Verdict::Within)
    return verdict;
  for (const Suspect& suspect : std::span(suspects_).first(suspectCount_)) {
    const Index cell = suspect.cell;
    const double* own = original_.cellScales().apply(cell, limits, scaledLimits_);
    for (Mask left = conesNear(suspect); left != 0; left &= left - 1) {
      const int cone = std::countr_zero(left);
      if (!mayExceedIn(cones, cone, original_.mesh().cells[cell], own)) continue;
      if (!exact_.setCell(cones.tet(cone))) return Verdict::Exceeds;
      if (const auto excess = exact_.findExcessIn(cell, limits)) {
        witness_ = *excess;
        return Verdict::Exceeds;
      }
    }
  }
  return Verdict::Within;
}

std::optional<std::vector<double>> FloodProbe::measure(const Tet& tet,
                                                       std::span<const double> limits) {
  const auto apex = static_cast<Index>(
      std::ranges::min_element(
          tet, {}, [&](Index vertex) { return original_.locator().stars()[vertex].size(); }) -
      tet.begin());
  const Tri base = oppositeFace({&tet, 1}, apex);
  single_.setFaces({&base, 1});
  single_.setApex(tet[apex]);
  std::vector<double> bounds = leastBounds(original_.fields(), limits);
  if (!exact_.setCell(tet) || flood(single_, bounds, true) != Verdict::Within) return {};
  // The vertices in the cell usually come close to the largest error, which then prunes most
  // suspects.
  for (const Index vertex : std::span(vertices_).first(vertexCount_)) {
    if (suspectCount_ == 0 ||
        std::ranges::min(single_.weightsIn(0, original_.mesh().points[vertex])) < 0)
      continue;
    for (std::size_t i = 0; i < bounds.size(); ++i)
      bounds[i] = std::max(
          bounds[i],
          ErrorProbe::withHeadroom(single_.errorAt(0, original_.fields()[i], vertex), limits[i]));
  }
  for (const Suspect& suspect : std::span(suspects_).first(suspectCount_)) {
    if (mayExceedIn(single_, 0, original_.mesh().cells[suspect.cell], bounds.data()))
      exact_.measureIn(suspect.cell, limits, bounds);
  }
  return bounds;
}

}  // namespace tetrascope
