#include "Core/Mesh/Tensor.h"

#include <Eigen/Eigenvalues>
#include <algorithm>

#include "Core/Base/Error.h"

namespace tetrascope::tensors {

void checkIsTensor(const ArrayInfo& array) {
  if (array.components == 6 || array.components == 9) return;
  throw Error("The array '" + array.name + "' is no tensor: its number of components is " +
              std::to_string(array.components) + ", not 6 or 9.");
}

Tensor tensorAt(const Array& array, std::size_t tuple) {
  Tensor tensor;
  for (int i = 0; i < 6; ++i) {
    const auto [row, column] = kRowAndColumn[i];
    tensor[i] = array.components == 6
                    ? array.get(tuple, i)
                    : (array.get(tuple, 3 * row + column) + array.get(tuple, 3 * column + row)) / 2;
  }
  return tensor;
}

bool isMeasured(const Tensor& tensor) {
  double size = 0;
  for (const double component : tensor) size += std::abs(component);
  return size > 0 && std::isfinite(size);
}

Tensor inWorldAxes(const Tensor& tensor, const Axes& axes) {
  const auto [xx, yy, zz, xy, yz, xz] = tensor;
  const auto& [u, v, w] = axes;
  const Axes images{xx * u + xy * v + xz * w, xy * u + yy * v + yz * w, xz * u + yz * v + zz * w};
  Tensor transformed{};
  for (int i = 0; i < 6; ++i) {
    const auto [row, column] = kRowAndColumn[i];
    for (int axis = 0; axis < 3; ++axis) transformed[i] += axes[axis][row] * images[axis][column];
  }
  return transformed;
}

Vec3 Eigensystem::sortedMagnitudes() const {
  std::array magnitudes{std::abs(values.x), std::abs(values.y), std::abs(values.z)};
  std::ranges::sort(magnitudes);
  return {magnitudes[2], magnitudes[1], magnitudes[0]};
}

double Eigensystem::gapOf(Eigenvector which) const {
  const double above = which == Eigenvector::Minor ? kInfinity : values.x - values.y;
  const double gap = which == Eigenvector::Major ? above : std::min(above, values.y - values.z);
  if (kind == TensorKind::Diffusion) return fractionOfTrace(gap);
  const double spread = values.x - values.z;
  return spread > kRounding * std::max(values.x, -values.z) ? gap / spread : 0;
}

double Eigensystem::fractionalAnisotropy() const {
  const double largest = std::max(values.x, -values.z);
  if (!(largest > 0)) return 0;
  const Vec3 v{values.x / largest, values.y / largest, values.z / largest};
  return std::sqrt(squaredLength(v - Vec3{v.y, v.z, v.x}) / (2 * squaredLength(v)));
}

Eigensystem eigensystemOf(const Tensor& tensor) {
  if (!isMeasured(tensor)) return {};
  const auto [xx, yy, zz, xy, yz, xz] = tensor;
  Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
  solver.computeDirect(Eigen::Matrix3d{{xx, xy, xz}, {xy, yy, yz}, {xz, yz, zz}});
  const Eigen::Vector3d& ascending = solver.eigenvalues();
  const Eigen::Matrix3d& vectors = solver.eigenvectors();
  return {{ascending(2), ascending(1), ascending(0)},
          {vectors(0, 2), vectors(1, 2), vectors(2, 2)},
          {vectors(0, 0), vectors(1, 0), vectors(2, 0)}};
}

}  // namespace tetrascope::tensors
