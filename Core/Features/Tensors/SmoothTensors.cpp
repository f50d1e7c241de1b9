#include "Core/Features/Tensors/SmoothTensors.h"

#include <algorithm>
#include <optional>

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Spatial/SpatialHash.h"

namespace tetrascope::tensors {
namespace {

/// All nine components, so that an asymmetric tensor keeps its antisymmetric part.
using Matrix = std::array<double, 9>;

/// The index in a Matrix of a component of a symmetric or a full tensor.
int indexInMatrix(const Array& array, int component) {
  return array.components == 9 ? component
                               : 3 * kRowAndColumn[component][0] + kRowAndColumn[component][1];
}

Matrix matrixAt(const Array& array, std::size_t tuple) {
  Matrix matrix;
  for (int i = 0; i < array.components; ++i) {
    const int index = indexInMatrix(array, i);
    matrix[index] = array.get(tuple, i);
    if (array.components == 6) matrix[index % 3 * 3 + index / 3] = matrix[index];
  }
  return matrix;
}

/// The median, over a few points, of the radius that holds as many neighbours as two steps of a
/// cubic lattice would. It needs no cells, and works for flat or hollow domains too.
double usualRadius(std::span<const Vec3> points) {
  constexpr std::size_t kProbes = 31;
  constexpr std::size_t kNeighbours = 29;
  std::vector<double> radii(kProbes);
  parallelTasks(kProbes, [&](std::size_t probe) {
    const Vec3& centre = points[mixBits(probe) % points.size()];
    std::vector<double> nearest(std::min(kNeighbours + 1, points.size()), kInfinity);
    for (const Vec3& point : points) {
      const double squared = squaredLength(point - centre);
      if (squared >= nearest.front()) continue;
      std::pop_heap(nearest.begin(), nearest.end());
      nearest.back() = squared;
      std::push_heap(nearest.begin(), nearest.end());
    }
    radii[probe] = std::sqrt(nearest.front());
  });
  std::nth_element(radii.begin(), radii.begin() + kProbes / 2, radii.end());
  return radii[kProbes / 2];
}

class MovingFit {
 public:
  struct Neighbour {
    Index number;
    double weight;
    Vec3 offset;  ///< From the centre, in units of the radius.
  };

  MovingFit(std::span<const Vec3> positions, std::span<const Matrix> values, double radius)
      : positions_(positions), values_(values), radius_(radius), grid_(positions[0], radius) {
    for (const Vec3& position : positions) grid_.add(position);
  }

  /// The fitted tensor at `centre`, or nothing if no tensor is near. `near` is scratch space.
  std::optional<Matrix> at(const Vec3& centre, std::vector<Neighbour>& near) const {
    near.clear();
    double total = 0;
    Vec3 mean;
    const double scale = 1 / radius_;
    grid_.forEachWithin(centre, radius_, [&](Index number) {
      const Vec3 offset = scale * (positions_[number] - centre);
      const double closeness = 1 - squaredLength(offset);
      if (closeness <= 0) return;
      near.push_back({number, closeness * closeness, offset});
      total += near.back().weight;
      mean += near.back().weight * near.back().offset;
    });
    if (!(total > 0)) return {};
    mean = (1 / total) * mean;
    const Vec3 tilt = tiltOf(near, mean, total);
    Matrix value{};
    for (const Neighbour& neighbour : near) {
      const double weight = neighbour.weight / total * (1 + dot(tilt, neighbour.offset - mean));
      for (int i = 0; i < 9; ++i) value[i] += weight * values_[neighbour.number][i];
    }
    return value;
  }

 private:
  /// The gradient by which the weights must tilt to move their mean to the centre, which turns a
  /// weighted mean into a linear fit. A direction in which the neighbours hardly spread, as across
  /// a slice, gives no slope.
  static Vec3 tiltOf(std::span<const Neighbour> near, const Vec3& mean, double total) {
    constexpr double kRounding = 1e-12;
    if (length(mean) < kRounding) return {};
    Tensor covariance{};
    for (const Neighbour& neighbour : near) {
      const auto [x, y, z] = neighbour.offset - mean;
      const Tensor products{x * x, y * y, z * z, x * y, y * z, x * z};
      for (int i = 0; i < 6; ++i) covariance[i] += neighbour.weight * products[i];
    }
    // The least variance along an axis, as a fraction of the largest, that gives a slope.
    constexpr double kMinVariance = 1e-6;
    const Eigensystem spread = eigensystemOf(covariance);
    const Axes axes{spread.major, spread.medium(), spread.minor};
    Vec3 tilt;
    for (int i = 0; i < 3; ++i) {
      if (spread.values[i] > kMinVariance * spread.values.x)
        tilt += (-total * dot(mean, axes[i]) / spread.values[i]) * axes[i];
    }
    return tilt;
  }

  std::span<const Vec3> positions_;
  std::span<const Matrix> values_;
  double radius_;
  SpatialHash grid_;
};

}  // namespace

std::vector<Array> smoothTensors(std::span<const TensorCloud> clouds, double radius,
                                 const Progress& progress) {
  if (!(radius >= 0)) throw Error("Radius must not be negative.");
  std::vector<Array> results;
  std::vector<Vec3> positions;
  std::vector<Matrix> values;
  Box box;
  for (const TensorCloud& cloud : clouds) {
    checkIsTensor(cloud.tensors);
    results.push_back(cloud.tensors);
    for (std::size_t i = 0; i < cloud.positions.size(); ++i) {
      if (!isFinite(cloud.positions[i]))
        throw Error("The input has a point whose coordinates are not finite.");
      box.add(cloud.positions[i]);
      if (cloud.ignored[i] || !isMeasured(tensorAt(cloud.tensors, i))) continue;
      positions.push_back(cloud.positions[i]);
      values.push_back(matrixAt(cloud.tensors, i));
    }
  }
  if (positions.empty()) return results;
  constexpr double kSmallestRadius = 1e-8;
  constexpr double kLargestRadius = 1e9;
  const double reach =
      radius > 0 ? std::min(radius, kLargestRadius) * box.diagonal() : usualRadius(positions);
  if (reach <= kSmallestRadius * box.diagonal()) return results;

  const MovingFit fit(positions, values, reach);
  const auto fraction = 1 / static_cast<double>(clouds.size());
  for (std::size_t number = 0; number < clouds.size(); ++number) {
    const TensorCloud& cloud = clouds[number];
    Array& result = results[number];
    const auto smooth = [&](std::size_t begin, std::size_t end) {
      std::vector<MovingFit::Neighbour> near;
      for (std::size_t tuple = begin; tuple < end; ++tuple) {
        if (!isMeasured(tensorAt(cloud.tensors, tuple))) continue;
        const auto value = fit.at(cloud.positions[tuple], near);
        for (int i = 0; value && i < result.components; ++i)
          result.set(tuple, i, (*value)[indexInMatrix(result, i)]);
      }
    };
    const double done = fraction * static_cast<double>(number);
    parallelChunks(cloud.positions.size(), smooth, progress.part(done, done + fraction));
  }
  return results;
}

}  // namespace tetrascope::tensors
