#pragma once

#include "Core/Error/ArrayLimits.h"
#include "Core/Mesh/CellSamples.h"
#include "Core/Simplify/Bounded/Cones.h"
#include "Core/Spatial/Bvh.h"

namespace tetrascope {

/// The arrays that are bounded only at their samples, the centres of the user's cells. All methods
/// are thread-safe.
class SampleField {
 public:
  /// The `channels` name the mesh's fitted arrays, but have the ranges of their samples.
  SampleField(const TetMesh& mesh, std::span<const Channel> channels, const OwnLimits& ownLimits);

  /// The fitted arrays' values, which the cones must have.
  const FieldValues& atVertices() const { return atVertices_; }

  /// Whether the cones are within the limits at every sample that they hold.
  bool areWithin(const Cones& cones, std::span<const double> limits) const;

 private:
  FieldValues atVertices_;
  std::vector<Vec3> centres_;  ///< In the order of the tree's leaves.
  std::vector<double> rows_;   ///< By centre and channel.
  LimitScales scales_;
  Bvh tree_;  ///< Each of its boxes holds a run of centres.
};

}  // namespace tetrascope
