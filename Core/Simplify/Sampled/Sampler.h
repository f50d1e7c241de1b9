#pragma once

#include "Core/Simplify/Sampled/SampleOctree.h"
#include "Core/Simplify/Sampled/Tetrahedralize.h"

namespace tetrascope {

/// About how many cells a Delaunay mesh has for each interior point, and for each on its surface.
inline constexpr double kCellsPerSample = 6.5;
inline constexpr double kCellsPerSurfacePoint = 3.2;

/// Chooses original vertices inside the constraint surface, and has the mesher tetrahedralize them.
/// Call one of its two methods, once; both are collective. Vertices near non-finite values are
/// always chosen, if they are inside.
class Sampler {
 public:
  /// All arguments must outlive this object.
  Sampler(const OriginalVolume& original, const VertexField& field,
          const ConstraintSurface& constraints, const DelaunayMesher& mesher);

  /// Takes as many samples from the octree as the limits need.
  Tetrahedralization fillWithin(const SampleLimits& limits, const Progress& progress);

  /// Aims at `target` cells by greedy insertion: the octree picks the first samples, and each run
  /// of the mesher then shows where the next ones are needed (see worstVertices).
  Tetrahedralization fillTo(std::size_t target, const Progress& progress);

 private:
  Tetrahedralization fillWith(std::span<const Index> more, const Progress& progress);

  const OriginalVolume& original_;
  std::span<const Vec3> points_;
  const VertexField& field_;
  const ConstraintSurface& constraints_;
  const DelaunayMesher& mesher_;
  std::vector<std::uint8_t> candidates_;  ///< By vertex: whether it can still be chosen.
  std::vector<Index> samples_;
};

}  // namespace tetrascope
