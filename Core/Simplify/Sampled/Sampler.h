#pragma once

#include "Core/Simplify/Sampled/SampleOctree.h"
#include "Core/Simplify/Sampled/Tetrahedralize.h"

namespace tetrascope {

/// What a Delaunay mesh has, roughly.
inline constexpr double kCellsPerSample = 6.5;
inline constexpr double kCellsPerSurfacePoint = 3.2;

/// Chooses the original vertices that fill the walls, and has TetGen join them. For one use only.
class Sampler {
 public:
  /// All arguments must outlive this object.
  Sampler(const OriginalVolume& original, const VertexField& field,
          const ConstraintSurface& constraints, const DelaunayMesher& mesher);

  Tetrahedralization fillWithin(const SampleLimits& limits, const Progress& progress);

  /// The octree picks the first samples. Each run then shows where the next ones are needed.
  Tetrahedralization fillTo(std::size_t target, const Progress& progress);

 private:
  Tetrahedralization fillWith(std::span<const Index> more, const Progress& progress);

  const OriginalVolume& original_;
  std::span<const Vec3> points_;
  const VertexField& field_;
  const ConstraintSurface& constraints_;
  const DelaunayMesher& mesher_;
  std::vector<std::uint8_t> candidates_;
  std::vector<Index> samples_;
};

}  // namespace tetrascope
