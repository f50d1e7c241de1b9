#include "Core/Mesh/Split/Kernel.h"

#include <Eigen/LU>
#include <algorithm>
#include <vector>

#include "Core/Geometry/Box.h"

namespace tetrascope {
namespace {

/// The depths below all faces that are asked for in turn, as fractions of the shell's width.
constexpr std::array kMargins{0.1, 0.03, 0.01, 3e-3, 1e-3, 1e-4, 1e-5};
constexpr int kStepsPerMargin = 12;

/// The weight of the faces that are far enough. It keeps a step finite if few are too near.
constexpr double kDamping = 1e-4;

/// A point's depth below a face's plane is `depth` less the dot product of `normal` with its offset
/// from the start.
struct HalfSpace {
  Eigen::Vector3d normal;
  double depth;
};

std::vector<HalfSpace> halfSpacesOf(Shell shell, const Vec3& start) {
  std::vector<HalfSpace> halfSpaces;
  for (const auto& face : shell) {
    const Vec3 normal = areaNormal(face);
    Range along;
    for (const auto& other : shell) {
      for (const Vec3& corner : other) along.add(dot(normal, corner - start));
    }
    halfSpaces.push_back({Eigen::Vector3d(normal.x, normal.y, normal.z) / along.width(),
                          dot(normal, face[0] - start) / along.width()});
  }
  return halfSpaces;
}

}  // namespace

bool isInKernel(Shell shell, const Vec3& point) {
  return std::ranges::all_of(
      shell, [&](const auto& face) { return dot(areaNormal(face), face[0] - point) > 0; });
}

// Gauss-Newton steps minimize the sum of the squares of what the depths lack of the margin.
std::optional<Vec3> pointInKernel(Shell shell, const Vec3& start) {
  const std::vector<HalfSpace> halfSpaces = halfSpacesOf(shell, start);
  Eigen::Vector3d offset = Eigen::Vector3d::Zero();
  for (const double margin : kMargins) {
    for (int step = 0; step < kStepsPerMargin; ++step) {
      Eigen::Matrix3d matrix = Eigen::Matrix3d::Zero();
      Eigen::Vector3d gradient = Eigen::Vector3d::Zero();
      bool isDeepEnough = true;
      for (const auto& [normal, depth] : halfSpaces) {
        const double lack = margin - depth + normal.dot(offset);
        isDeepEnough &= lack < margin / 2;
        matrix += (lack > 0 ? 1 : kDamping) * normal * normal.transpose();
        gradient += std::max(lack, 0.0) * normal;
      }
      if (isDeepEnough) return start + Vec3{offset.x(), offset.y(), offset.z()};
      offset -= matrix.inverse() * gradient;
    }
  }
  return {};
}

}  // namespace tetrascope
