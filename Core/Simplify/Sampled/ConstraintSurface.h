#pragma once

#include "Core/Base/Progress.h"
#include "Core/Simplify/Sampled/ConstraintFaces.h"
#include "Core/Simplify/Sampled/OriginalVolume.h"
#include "Core/Spatial/Bvh.h"

namespace tetrascope {

/// The boundary of a volume and the interfaces between its regions, simplified so that they do not
/// intersect each other.
class ConstraintSurface {
 public:
  /// `regions` has a number for each cell, or is empty.
  ConstraintSurface(const OriginalVolume& volume, std::span<const Index> regions,
                    std::span<const std::size_t> steering);

  std::size_t originalSize() const { return original_.cells.size(); }
  std::size_t innerPoints() const { return comm_.allReduceSum(std::ranges::count(isInner_, 1)); }

  /// Keeps about that share of the original triangles.
  void simplify(double share, const Progress& progress);

  const TriMesh& surface() const { return surface_; }
  const Sides& sidesOf(Index triangle) const { return sides_[triangle]; }

  /// The id of an original vertex near a point of the surface.
  Index sourceOf(Index point) const { return sources_[point]; }

  /// Whether a point of the volume is used by a cell, is the first in its place, and lies on no
  /// original wall.
  bool isInner(Index point) const { return isInner_[point] != 0; }

  /// Whether a place lies inside the simplified boundary, and clear of all walls.
  bool enclose(const Vec3& place) const;

 private:
  const Communicator& comm_;
  TriMesh original_;  ///< Its first two arrays give `sides_` and `sources_`; the rest steer.
  std::vector<std::uint8_t> isInner_;
  TriMesh surface_;
  std::vector<Sides> sides_;
  std::vector<Index> sources_;
  Bvh tree_;
  double clearance_ = 0;
};

}  // namespace tetrascope
