#include "Core/Mesh/StraightWalk.h"

#include <algorithm>
#include <bit>

namespace tetrascope {
namespace {

/// How far outside a cell, in barycentric coordinates, a point that was reached through other cells
/// may seem to be.
constexpr double kDrift = 100 * kBarycentricTolerance;

/// A separating axis test between a box and the segment `middle` +- `halfLine`.
bool segmentIntersects(const Box& box, const Vec3& middle, const Vec3& halfLine) {
  const Vec3 half = 0.5 * box.size();
  const Vec3 reach = absolute(halfLine);
  const Vec3 offset = middle - box.centre();
  const Vec3 apart = absolute(offset) - half - reach;
  if (std::max(std::max(apart.x, apart.y), apart.z) > 0) return false;
  const Vec3 beside = absolute(cross(offset, halfLine));
  return beside.x <= half.y * reach.z + half.z * reach.y &&
         beside.y <= half.z * reach.x + half.x * reach.z &&
         beside.z <= half.x * reach.y + half.y * reach.x;
}

}  // namespace

/// The line's two ends in one cell's barycentric coordinates, and where it leaves that cell.
struct StraightWalk::Passage {
  Weights start;
  Weights end;
  double leave = 1;  ///< As a fraction of the segment.
  int exit = -1;     ///< The slot of the face that it leaves through; -1 if it ends here.

  Weights at(double along) const {
    Weights weights;
    for (int i = 0; i < 4; ++i) weights[i] = start[i] + along * (end[i] - start[i]);
    return weights;
  }
};

inline StraightWalk::Passage StraightWalk::passageThrough(Index cell) const {
  // The barycentric coordinates stay scaled by the volume until the end, so that finding the next
  // cell does not wait for that division.
  const Corners p = mesh_.corners(mesh_.cells[cell]);
  const Vec3 a = p[1] - p[0];
  const Vec3 b = p[2] - p[0];
  const Vec3 c = p[3] - p[0];
  const std::array<Vec3, 3> normals{cross(b, c), cross(c, a), cross(a, b)};
  const double volume = dot(a, normals[0]);
  const auto weigh = [&](const Vec3& offset) {
    const Vec3 w{dot(normals[0], offset), dot(normals[1], offset), dot(normals[2], offset)};
    return Weights{volume - w.x - (w.y + w.z), w.x, w.y, w.z};
  };
  Passage passage{weigh(from_ - p[0]), weigh(to_ - p[0])};
  // The face's slot is packed into the lowest two bits of its crossing's fraction. An integer
  // minimum then finds the first crossing and its face, with no branch on the data.
  auto first = std::bit_cast<std::uint64_t>(1.0);
  const double inverse = 1 / volume;
  for (unsigned face = 0; face < 4; ++face) {
    const double height = (passage.start[face] + std::abs(passage.start[face])) / 2;
    const std::uint64_t packed =
        (std::bit_cast<std::uint64_t>(height / (height - passage.end[face])) & ~std::uint64_t{3}) |
        face;
    first = std::min(
        first, packed | -std::uint64_t{!(passage.end[face] < -kBarycentricTolerance * volume)});
    passage.start[face] *= inverse;
    passage.end[face] *= inverse;
  }
  passage.leave = std::bit_cast<double>(first & ~std::uint64_t{3});
  passage.exit = passage.leave < 1 ? static_cast<int>(first & 3) : -1;
  return passage;
}

/// Walks on from `cell`, records the crossings, and returns the fraction that it reached. Where the
/// segment passes through a vertex or an edge, the walk turns from cell to cell without advancing.
double StraightWalk::follow(Index cell, double along) {
  // After so many turns the walk may be circling, and all cells around are searched instead.
  constexpr int kMaxTurns = 16;
  for (int turns = 0; cell != kNone;) {
    if (cell == lastCell_) return 1;
    const Neighbours& neighbours = adjacency_.neighbours[cell];
    for (const Index next : neighbours)
      __builtin_prefetch(&mesh_.cells[next == kNone ? cell : next]);
    const Passage passage = passageThrough(cell);
    if (passage.leave > along) {
      along = passage.leave;
      turns = 0;
      crossings_.push_back({along, {cell, passage.at(along)}});
    }
    if (passage.exit < 0) break;
    const Index next = neighbours[passage.exit];
    cell = next != kNone && ++turns <= kMaxTurns ? next
                                                 : nextCellAround({cell, passage.at(along)}, along);
  }
  return along;
}

/// Where turning leads nowhere, as at a concave edge, tries every cell that holds the location.
/// Returns the one that takes the segment farthest, or kNone.
Index StraightWalk::nextCellAround(const Location& location, double along) const {
  if (std::ranges::count_if(location.weights, [](double weight) { return weight <= kDrift; }) < 2)
    return kNone;
  Index best = kNone;
  double farthest = along;
  // Every cell that holds the point has all the vertices that weigh in it, so any of their stars
  // will do.
  auto star = stars_[nearestVertex(mesh_, location)];
  for (Index slot = 0; slot < 4 && star.size() > kHubValence; ++slot) {
    if (location.weights[slot] > kDrift) star = stars_[mesh_.cells[location.cell][slot]];
  }
  for (const Index corner : star) {
    if (!(signedVolume(mesh_.corners(mesh_.cells[corner / 4])) > 0)) continue;
    const Passage passage = passageThrough(corner / 4);
    if (passage.leave > farthest && std::ranges::min(passage.at(along)) >= -kDrift) {
      best = corner / 4;
      farthest = passage.leave;
    }
  }
  return best;
}

/// Lists, in order, the boundary cells that the segment meets beyond the fraction `reached`.
void StraightWalk::findEntrances(double reached) {
  const Vec3 halfLine = (1 - reached) / 2 * (to_ - from_);
  const Vec3 middle = to_ - halfLine;
  entrances_.clear();
  const auto intersectsRest = [&](const Box& box) {
    return segmentIntersects(box, middle, halfLine);
  };
  adjacency_.boundaryBoxes.forEach(intersectsRest, [&](Index number) {
    const Index cell = adjacency_.boundaryFaces[number] / 4;
    const Passage passage = passageThrough(cell);
    double enter = reached;
    for (int face = 0; face < 4; ++face) {
      const double start = passage.start[face];
      if (start < -kBarycentricTolerance && passage.end[face] > start)
        enter = std::max(enter, std::min(1.0, start / (start - passage.end[face])));
    }
    const Weights weights = passage.at(enter);
    if (std::ranges::min(weights) >= -kDrift)
      entrances_.push_back({{enter, {cell, weights}}, std::max(enter, passage.leave)});
  });
  std::ranges::sort(entrances_, {},
                    [](const Entrance& entrance) { return entrance.crossing.along; });
}

void StraightWalk::begin(const Vec3& from, const Vec3& to, Index lastCell) {
  from_ = from;
  to_ = to;
  lastCell_ = lastCell;
  crossings_.clear();
}

const std::vector<WalkCrossing>& StraightWalk::firstInterval(const Vec3& from, const Vec3& to,
                                                             Index cell) {
  begin(from, to, kNone);
  follow(cell, 0);
  return crossings_;
}

const std::vector<WalkCrossing>& StraightWalk::allIntervals(const Vec3& from, Index cell,
                                                            const Vec3& to, Index lastCell) {
  begin(from, to, lastCell);
  double reached = follow(cell, 0);
  if (reached == 1) return crossings_;
  findEntrances(reached);
  if (cell == kNone) reached = -1;
  for (const Entrance& entrance : entrances_) {
    if (entrance.leave <= reached) continue;
    crossings_.push_back(entrance.crossing);
    reached = follow(entrance.crossing.location.cell, entrance.crossing.along);
  }
  return crossings_;
}

}  // namespace tetrascope
