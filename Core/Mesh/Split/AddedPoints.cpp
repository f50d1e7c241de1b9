#include "Core/Mesh/Split/AddedPoints.h"

#include <Eigen/LU>
#include <algorithm>

#include "Core/Base/Parallel.h"

namespace tetrascope {
namespace {

/// The weights of least norm that have the sum 1 and give the position `point`.
void findWeights(const TetMesh& mesh, std::span<const Index> parents, const Vec3& point,
                 std::vector<double>& weights) {
  const double equal = 1.0 / static_cast<double>(parents.size());
  weights.assign(parents.size(), equal);
  if (point == meanOf(parents, mesh.points, mesh.singlePrecision)) return;
  const Vec3 mean = meanOf(parents, mesh.points, false);
  const auto offsetOf = [&](const Vec3& p) {
    return Eigen::Vector3d(p.x - mean.x, p.y - mean.y, p.z - mean.z);
  };
  Eigen::Matrix3d scatter = Eigen::Matrix3d::Zero();
  for (const Index parent : parents)
    scatter += offsetOf(mesh.points[parent]) * offsetOf(mesh.points[parent]).transpose();
  const Eigen::Vector3d slope = scatter.inverse() * offsetOf(point);
  for (std::size_t i = 0; i < parents.size() && slope.allFinite(); ++i)
    weights[i] += slope.dot(offsetOf(mesh.points[parents[i]]));
}

void interpolate(std::span<const Index> parents, std::span<const double> weights, std::size_t point,
                 Array& array) {
  array.copyTuple(point, array, parents[0]);
  for (int component = 0; !array.isLabel && component < array.components; ++component) {
    double sum = 0;
    double low = kInfinity;
    double high = -kInfinity;
    for (std::size_t i = 0; i < parents.size(); ++i) {
      const double value = array.get(parents[i], component);
      sum += weights[i] * value;
      low = std::min(low, value);
      high = std::max(high, value);
    }
    // A fit can overshoot, which would give a density or a fraction an impossible value.
    array.set(point, component, std::isfinite(sum) ? std::clamp(sum, low, high) : sum);
  }
}

}  // namespace

Vec3 meanOf(std::span<const Index> parents, std::span<const Vec3> points, bool singlePrecision) {
  Vec3 sum;
  for (const Index parent : parents) sum += points[parent];
  const Vec3 mean = (1.0 / static_cast<double>(parents.size())) * sum;
  return singlePrecision ? roundedToFloat(mean) : mean;
}

void interpolateAddedPoints(const Groups& parents, TetMesh& mesh) {
  const std::size_t first = mesh.points.size() - parents.size();
  for (Array& array : mesh.arrays) {
    if (array.association == Association::Points)
      array.bytes.resize(mesh.points.size() * array.tupleBytes());
  }
  const auto interpolateAt = [&](std::size_t added, std::vector<double>& weights) {
    findWeights(mesh, parents[added], mesh.points[first + added], weights);
    for (Array& array : mesh.arrays) {
      if (array.association == Association::Points)
        interpolate(parents[added], weights, first + added, array);
    }
  };
  const auto copiesAddedPoint = [&](std::size_t added) { return parents[added][0] >= first; };
  parallelChunks(parents.size(), [&](std::size_t begin, std::size_t end) {
    std::vector<double> weights;
    for (std::size_t added = begin; added < end; ++added) {
      if (!copiesAddedPoint(added)) interpolateAt(added, weights);
    }
  });
  std::vector<double> weights;
  for (std::size_t added = 0; added < parents.size(); ++added) {
    if (copiesAddedPoint(added)) interpolateAt(added, weights);
  }
}

}  // namespace tetrascope
