#include "Testing/Unit/TensorFields.h"

namespace tetrascope::testing {

using namespace tensors;

Tensor spheroid(const Vec3& direction, double along, double across) {
  const Vec3 axis = direction == Vec3{} ? direction : unit(direction);
  Tensor tensor;
  for (int i = 0; i < 6; ++i) {
    const auto [row, column] = kRowAndColumn[i];
    tensor[i] = (row == column ? across : 0) + (along - across) * axis[row] * axis[column];
  }
  return tensor;
}

std::unique_ptr<TensorField> sampledField(std::size_t side, const TensorFunction& tensorAt) {
  const double step = 2 / static_cast<double>(side - 1);
  const Voxels voxels{
      {side, side, side}, {-1, -1, -1}, {{{step, 0, 0}, {0, step, 0}, {0, 0, step}}}};
  Array array({"T", Association::Points, ScalarType::Float64, 6}, voxels.count());
  for (std::size_t point = 0; point < voxels.count(); ++point) {
    const Vector<std::size_t> index{point % side, point / side % side, point / side / side};
    const Tensor tensor = tensorAt(voxels.position(index.as<double>()));
    for (int i = 0; i < 6; ++i) array.set(point, i, tensor[i]);
  }
  return imageField(voxels, array);
}

TensorFunction randomTensors(unsigned seed) {
  Random random(seed);
  const auto vector = [&](double size) {
    return Vec3{uniform(random, -size, size), uniform(random, -size, size),
                uniform(random, -size, size)};
  };
  std::array<Vec3, 12> waves;
  for (Vec3& wave : waves) wave = vector(3);
  const double twist = seed % 3 * 0.15;
  return [=](const Vec3& p) {
    // A gradient has no twist of its own.
    Vec3 normal;
    for (int i = 0; i < 5; ++i)
      normal += std::cos(dot(waves[i], p) + i) * (waves[i] + twist * waves[i + 5]);
    Tensor tensor = pancake(normal);
    const Tensor fibre = spheroid(waves[10], 1 + std::sin(dot(waves[11], p)), 0);
    const Tensor inPlane = spheroid(cross(normal, waves[10]), 1 + std::sin(dot(waves[11], p)), 0);
    for (int i = 0; i < 6; ++i) tensor[i] += inPlane[i] + twist * fibre[i];
    return tensor;
  };
}

TriMesh meshOf(std::span<const Feature> features) {
  TriMesh mesh;
  for (const Feature& feature : features) {
    const auto first = static_cast<Index>(mesh.points.size());
    for (const FeaturePoint& point : feature.points) mesh.points.push_back(point.position);
    for (const auto& [a, b, c] : feature.triangles)
      mesh.cells.push_back({first + a, first + b, first + c});
  }
  return mesh;
}

}  // namespace tetrascope::testing
