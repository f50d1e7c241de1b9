#pragma once

#include "Core/Mesh/TetMesh.h"

// Smooth fields for lighting, as weighted means over the cells around each vertex. They are
// kept as sums, so that the patches that share a vertex can add theirs up.
namespace tetrascope {

template <class Value>
struct VolumeSum {
  Value sum{};
  float volume = 0;  ///< In a UnitFrame. For gradients, smaller cells count for more.

  Value mean() const { return volume > 0 ? 1 / volume * sum : Value{}; }
  void operator+=(const VolumeSum& other) {
    sum += other.sum;
    volume += other.volume;
  }
};

/// Which vertices to compute, and which of them are one.
struct VertexChoice {
  std::span<const std::uint8_t> isWanted{};  ///< If empty, all are.
  std::span<const Index> firstCoincident{};  ///< As from `firstCoincidentPoints`.
};

/// The gradients in `frame` of `values`, of which each point has one. Cells with a value that is
/// not finite are left out.
std::vector<VolumeSum<Vec3f>> gradientSums(const TetMesh& mesh, const UnitFrame& frame,
                                           std::span<const float> values,
                                           const VertexChoice& choice);

/// The same for `cellValues` themselves, of which each cell has one.
std::vector<VolumeSum<float>> cellValueSums(const TetMesh& mesh, const UnitFrame& frame,
                                            std::span<const float> cellValues,
                                            const VertexChoice& choice);

}  // namespace tetrascope
