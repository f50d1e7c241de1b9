#include "Core/Simplify/Linear/FitToCentres.h"

#include <atomic>
#include <unordered_map>

#include "Core/Base/Parallel.h"
#include "Core/Mesh/Weld.h"
#include "Core/Partition/LocalPartition.h"

namespace tetrascope {
namespace {

/// The first sweep averages the samples at each point, and the others add the mean of what is left.
/// More would follow the solver's noise.
constexpr int kSweeps = 3;

Vec3 centreOf(const Array& centres, std::size_t cell) {
  return {centres.get(cell, 0), centres.get(cell, 1), centres.get(cell, 2)};
}

/// The tetrahedron that a point lies deepest in, and that depth as a barycentric coordinate.
std::pair<double, Index> deepestAmong(const TetMesh& mesh, std::span<const Index> cells,
                                      const Vec3& point) {
  std::pair best{-kInfinity, cells[0]};
  for (const Index cell : cells) {
    if (const Barycentric map(mesh.corners(mesh.cells[cell])); !map.flat())
      best = std::max(best, {std::ranges::min(map(point)), cell});
  }
  return best;
}

/// Returns `given` if it lies well inside the tetrahedra of a user's cell. A polyhedron's may be
/// the middle of its bounding box, which can lie on a face, and even be a neighbour's too. The
/// centroid then counts.
Vec3 centreWithin(const TetMesh& mesh, std::span<const Index> cells, const Vec3& given) {
  constexpr double kMargin = 0.05;
  const auto cornersOf = [&](Index cell) { return mesh.corners(mesh.cells[cell]); };
  Vec3 offset;
  double volume = 0;
  for (const Index cell : cells) {
    offset += sizeOf(cornersOf(cell)) * (centroid(cornersOf(cell)) - given);
    volume += sizeOf(cornersOf(cell));
  }
  const auto isInside = [&](const Vec3& point) {
    return deepestAmong(mesh, cells, point).first >= -kBarycentricTolerance;
  };
  if (!(volume > 0) || (isInside(given) && isInside(given - kMargin / volume * offset)))
    return given;
  if (const Vec3 middle = given + 1 / volume * offset; isInside(middle)) return middle;
  return centroid(
      cornersOf(std::ranges::max(cells, {}, [&](Index cell) { return sizeOf(cornersOf(cell)); })));
}

/// Flags, among the tetrahedra of each of the user's cells, the one that its centre lies deepest
/// in. Returns each tetrahedron's sample, and counts the centres that it has `moved`.
std::vector<Index> chooseCarriers(const TetMesh& mesh, Array& centres,
                                  std::atomic<std::size_t>& moved) {
  std::vector<Index> sampleOf(mesh.cells.size());
  Groups cells;
  for (Index cell = 0; cell < mesh.cells.size(); ++cell) {
    sampleOf[cell] = static_cast<Index>(cells.size());
    cells.members.push_back(cell);
    if (cell + 1 == mesh.cells.size() || centres.get(cell + 1, 3) != centres.get(cell, 3))
      cells.endGroup();
  }
  parallelEach(cells.size(), [&](std::size_t sample) {
    const Vec3 given = centreOf(centres, cells[sample][0]);
    const Vec3 centre = centreWithin(mesh, cells[sample], given);
    if (centre != given) ++moved;
    const Index carrier = deepestAmong(mesh, cells[sample], centre).second;
    for (const Index cell : cells[sample]) {
      for (int axis = 0; axis < 3; ++axis) centres.set(cell, axis, centre[axis]);
      centres.set(cell, 3, cell == carrier ? 1 : 0);
    }
  });
  return sampleOf;
}

struct WeightedSum {
  double sum = 0;
  double weight = 0;

  void add(const WeightedSum& other) {
    sum += other.sum;
    weight += other.weight;
  }
};

/// Averages values at the centres onto the points, weighted by inverse distance.
class Averager {
 public:
  Averager(const CellLocator& locator, std::span<const Index> sampleOf,
           std::span<const Vec3> centres, const Communicator& comm)
      : points_(locator.mesh().points), centres_(centres), comm_(comm) {
    for (Index point = 0; point < points_.size(); ++point) {
      const std::size_t first = samples_.members.size();
      for (const Index corner : locator.stars()[point]) {
        if (samples_.members.size() == first || samples_.members.back() != sampleOf[corner / 4])
          samples_.members.push_back(sampleOf[corner / 4]);
      }
      samples_.endGroup();
    }
    findSeams(locator.mesh());
  }

  /// Values that are not finite are left out. A point that has no others gets NaN.
  std::vector<double> operator()(std::span<const double> values) const {
    std::vector<WeightedSum> sums(points_.size());
    parallelEach(sums.size(), [&](std::size_t point) {
      double longest = 0;
      for (const Index sample : samples_[point])
        longest = std::max(longest, length(centres_[sample] - points_[point]));
      for (const Index sample : samples_[point]) {
        const double distance = length(centres_[sample] - points_[point]);
        // A point that the split has added may lie right on a centre.
        const double weight = longest > 0 ? 1 / std::max(distance, 1e-6 * longest) : 1;
        if (std::isfinite(values[sample])) sums[point].add({weight * values[sample], weight});
      }
    });
    addAcrossSeams(sums);
    std::vector<double> means(sums.size());
    std::ranges::transform(sums, means.begin(),
                           [](const WeightedSum& own) { return own.sum / own.weight; });
    return means;
  }

 private:
  /// Points of one part that coincide are the two sides of a baffle, and stay apart.
  void findSeams(const TetMesh& mesh) {
    std::vector<bool> isOnSeam(points_.size());
    for (const Index point : sharedPoints(comm_, points_)) isOnSeam[point] = true;
    const std::vector<Index> firsts = firstCoincidentPoints(points_);
    const std::vector<Index> parts = firsts.empty() ? firsts : connectedParts(mesh);
    for (Index point = 0; point < firsts.size(); ++point) {
      if (parts[point] != parts[firsts[point]]) isOnSeam[point] = isOnSeam[firsts[point]] = true;
    }
    std::vector<std::uint64_t> hashes;
    for (Index point = 0; point < points_.size(); ++point) {
      if (!isOnSeam[point]) continue;
      seamPoints_.push_back(point);
      hashes.push_back(hashOf(points_[point]));
    }
    firstOwn_ = comm_.allGatherOffsets(hashes.size())[comm_.rank()];
    std::unordered_map<std::uint64_t, Index> places;
    for (const std::uint64_t hash : comm_.allGatherConcat(hashes))
      places_.push_back(places.try_emplace(hash, places.size()).first->second);
  }

  /// All ranks add in one order, so they get exactly the same sums.
  void addAcrossSeams(std::vector<WeightedSum>& sums) const {
    const std::vector<WeightedSum> all = comm_.allGatherConcat(gathered(sums, seamPoints_));
    std::vector<WeightedSum> totals(all.size());
    for (std::size_t i = 0; i < all.size(); ++i) totals[places_[i]].add(all[i]);
    for (std::size_t i = 0; i < seamPoints_.size(); ++i)
      sums[seamPoints_[i]] = totals[places_[firstOwn_ + i]];
  }

  std::span<const Vec3> points_;
  std::span<const Vec3> centres_;
  const Communicator& comm_;
  Groups samples_;  ///< By point: those of the cells round it.
  std::vector<Index> seamPoints_;
  std::vector<Index> places_;  ///< For the seam points of all ranks: a number for their position.
  std::size_t firstOwn_ = 0;   ///< Where this rank's start among those.
};

}  // namespace

std::size_t fitToCentres(TetMesh& mesh, std::span<const std::size_t> arrays,
                         const Communicator& comm) {
  std::atomic<std::size_t> moved = 0;
  const std::vector<Index> sampleOf = chooseCarriers(
      mesh, mesh.arrays[findArray(mesh.arrayInfos(), kCentresArray, Association::Cells)], moved);
  for (const std::size_t array : arrays) {
    Array samples = std::move(mesh.arrays[array]);
    ArrayInfo info = samples;
    info.association = Association::Points;
    samples.name = kSamplesPrefix + samples.name;
    samples.isLabel = true;
    samples.hostRoles = 0;
    mesh.arrays[array] = Array(std::move(info), mesh.points.size());
    mesh.arrays.push_back(std::move(samples));
  }
  const CellSamples samples = cellSamplesOf(mesh);
  const CellLocator locator(mesh);
  const Averager average(locator, sampleOf, samples.cloud.points, comm);
  std::vector<Location> locations(samples.carriers.size());
  parallelEach(locations.size(), [&](std::size_t i) {
    const Index cell = samples.carriers[i];
    locations[i] = {cell,
                    closestPoint(mesh.corners(mesh.cells[cell]), samples.cloud.points[i]).weights};
  });

  std::vector<double> residuals(locations.size());
  for (const Channel& channel : allReduceChannels(comm, samples.cloud.arrays)) {
    if (channel.component == kMagnitude) continue;
    Array& array = mesh.arrays[samples.fitted[channel.array]];
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
      parallelEach(residuals.size(), [&](std::size_t i) {
        residuals[i] = samples.cloud.arrays[channel.array].get(i, channel.component) -
                       interpolate(mesh, array, locations[i], channel.component);
      });
      const std::vector<double> steps = average(residuals);
      parallelEach(steps.size(), [&](std::size_t point) {
        const double value = array.get(point, channel.component) + steps[point];
        if (std::isfinite(value)) {
          array.set(point, channel.component,
                    std::clamp(value, channel.range.low, channel.range.high));
        } else if (sweep == 0) {
          array.set(point, channel.component, value);
        }
      });
    }
  }
  return comm.allReduceSum(moved.load());
}

}  // namespace tetrascope
