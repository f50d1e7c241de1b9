#pragma once

#include "Core/Features/Tensors/TensorField.h"

namespace tetrascope::tensors {

/// What is kept of a Sample for the output.
struct FeaturePoint {
  FeaturePoint(const Sample& sample, const Vec3& along)
      : position(sample.position),
        direction(along.as<float>()),
        measures{static_cast<float>(sample.linear()), static_cast<float>(sample.planar()),
                 static_cast<float>(sample.spherical()),
                 static_cast<float>(sample.fractionalAnisotropy())} {}

  Vec3 position;
  Vec3f direction;                ///< A line's tangent or a surface's normal.
  std::array<float, 4> measures;  ///< Linear, Planar, Spherical and FA.
};

/// One line, with its points in order, or one surface.
struct Feature {
  std::vector<FeaturePoint> points;
  std::vector<Tri> triangles;
  bool isLoop = false;  ///< The line goes on from its last point to its first.
};

}  // namespace tetrascope::tensors
