#pragma once

#include "Core/Features/Polylines.h"
#include "Core/Features/Tensors/TensorField.h"

namespace tetrascope::tensors {

/// The part of a TensorSample that goes into the output.
struct FeaturePoint {
  FeaturePoint(const TensorSample& sample, const Vec3& along)
      : position(sample.position),
        direction(along.as<float>()),
        measures{static_cast<float>(sample.linear()), static_cast<float>(sample.planar()),
                 static_cast<float>(sample.spherical()),
                 static_cast<float>(sample.fractionalAnisotropy())} {}

  Vec3 position;
  Vec3f direction;                ///< A line's tangent or a surface's normal.
  std::array<float, 4> measures;  ///< Linear, Planar, Spherical and FA.
};

/// One surface, or one line with its points in order and no triangles. A closed line repeats its
/// first point at the end.
struct Feature {
  std::vector<FeaturePoint> points;
  std::vector<Tri> triangles;
};

/// Concatenates the features' points, one "line" per feature. Their arrays are Linear, Planar,
/// Spherical, FA, the direction (named `directionName`) and the feature's number (named `idName`).
Polylines pointsOf(std::span<const Feature> features, const std::string& idName,
                   const std::string& directionName);

}  // namespace tetrascope::tensors
