#pragma once

#include "Core/Features/Tensors/Feature.h"
#include "Testing/Unit/Meshes.h"

// Tensor fields whose lines and surfaces are known.
namespace tetrascope::testing {

using TensorFunction = std::function<tensors::Tensor(const Vec3&)>;

/// With the eigenvalue `along` in the given direction and `across` in all others. A direction of
/// zero gives a sphere.
tensors::Tensor spheroid(const Vec3& direction, double along, double across);

inline tensors::Tensor cigar(const Vec3& axis) { return spheroid(axis, 1, 0.2); }
inline tensors::Tensor pancake(const Vec3& normal) { return spheroid(normal, 0.2, 1); }

/// An image of the cube from -1 to 1, with `side` points along each edge.
std::unique_ptr<tensors::TensorField> sampledField(std::size_t side,
                                                   const TensorFunction& tensorAt);

/// A smooth field of waves. It is linear in some places and planar in others, and its directions
/// have singularities and twist.
TensorFunction randomTensors(unsigned seed);

/// All features' points and triangles.
TriMesh meshOf(std::span<const tensors::Feature> features);

}  // namespace tetrascope::testing
