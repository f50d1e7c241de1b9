#include "Core/Features/Tensors/SmoothTensors.h"

#include <algorithm>
#include <optional>

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Spatial/SpatialHash.h"

namespace tetrascope::tensors {
namespace {

/// All nine components, so that a tensor that is not symmetric keeps its other part.
using Matrix = std::array<double, 9>;

/// Where a symmetric tensor's components lie in a Matrix, or a full one's.
int placeOf(const Array& array, int component) {
  return array.components == 9 ? component
                               : 3 * kRowAndColumn[component][0] + kRowAndColumn[component][1];
}

Matrix matrixAt(const Array& array, std::size_t tuple) {
  Matrix matrix;
  for (int i = 0; i < array.components; ++i) {
    const int place = placeOf(array, i);
    matrix[place] = array.get(tuple, i);
    if (array.components == 6) matrix[place % 3 * 3 + place / 3] = matrix[place];
  }
  return matrix;
}

/// The median, over some points, of the radius that holds as many others as two steps of a cubic
/// lattice would. It needs no cells, and does not mind an outline that is flat or hollow.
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
    Vec3 offset;  ///< In radii.
  };

  MovingFit(std::span<const Vec3> positions, std::span<const Matrix> values, double radius)
      : positions_(positions), values_(values), radius_(radius), grid_(positions[0], radius) {
    for (const Vec3& position : positions) grid_.add(position);
  }

  /// Nothing if no tensor is near. `near` is only room to work in.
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
    const Vec3 lean = leanOf(near, mean, total);
    Matrix value{};
    for (const Neighbour& neighbour : near) {
      const double share = neighbour.weight / total * (1 + dot(lean, neighbour.offset - mean));
      for (int i = 0; i < 9; ++i) value[i] += share * values_[neighbour.number][i];
    }
    return value;
  }

 private:
  /// How the weights must tilt to move their mean to the centre. Along a direction in which the
  /// neighbours hardly spread, as across a slice, they tell no slope.
  static Vec3 leanOf(std::span<const Neighbour> near, const Vec3& mean, double total) {
    constexpr double kRounding = 1e-12;
    if (length(mean) < kRounding) return {};
    Tensor covariance{};
    for (const Neighbour& neighbour : near) {
      const auto [x, y, z] = neighbour.offset - mean;
      const Tensor products{x * x, y * y, z * z, x * y, y * z, x * z};
      for (int i = 0; i < 6; ++i) covariance[i] += neighbour.weight * products[i];
    }
    const Eigensystem spread = eigensystemOf(covariance);
    const Axes axes{spread.major, spread.medium(), spread.minor};
    Vec3 lean;
    for (int i = 0; i < 3; ++i) {
      if (spread.values[i] > 1e-6 * spread.values.x)
        lean += (-total * dot(mean, axes[i]) / spread.values[i]) * axes[i];
    }
    return lean;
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
  const auto share = 1 / static_cast<double>(clouds.size());
  for (std::size_t number = 0; number < clouds.size(); ++number) {
    const TensorCloud& cloud = clouds[number];
    Array& result = results[number];
    const auto smooth = [&](std::size_t begin, std::size_t end) {
      std::vector<MovingFit::Neighbour> near;
      for (std::size_t tuple = begin; tuple < end; ++tuple) {
        if (!isMeasured(tensorAt(cloud.tensors, tuple))) continue;
        const auto value = fit.at(cloud.positions[tuple], near);
        for (int i = 0; value && i < result.components; ++i)
          result.set(tuple, i, (*value)[placeOf(result, i)]);
      }
    };
    const double done = share * static_cast<double>(number);
    parallelChunks(cloud.positions.size(), smooth, progress.part(done, done + share));
  }
  return results;
}

}  // namespace tetrascope::tensors
