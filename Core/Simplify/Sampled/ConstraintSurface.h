#pragma once

#include "Core/Base/Progress.h"
#include "Core/Simplify/Sampled/ConstraintFaces.h"
#include "Core/Simplify/Sampled/OriginalVolume.h"
#include "Core/Spatial/Bvh.h"

namespace tetrascope {

/// The triangles that a constrained Delaunay tetrahedralization must keep: the boundary of a volume
/// and the interfaces between its regions, simplified so that they do not intersect each other.
/// Every rank holds all of it.
class ConstraintSurface {
 public:
  /// Extracts the surface, and gathers it from all ranks. `regions` has a number for each cell, or
  /// is empty. `steering` lists the steering arrays. This is a collective call.
  ConstraintSurface(const OriginalVolume& volume, std::span<const Index> regions,
                    std::span<const std::size_t> steering);

  /// The number of triangles before simplification.
  std::size_t originalSize() const { return original_.cells.size(); }

  /// The number of points on all ranks for which isInner holds. This is a collective call.
  std::size_t innerPoints() const { return comm_.allReduceSum(std::ranges::count(isInner_, 1)); }

  /// Simplifies the original triangles to about `fraction` of their number, on rank 0. It must
  /// precede surface, sidesOf, sourceOf and encloses, and may be repeated. This is a collective
  /// call.
  void simplify(double fraction, const Progress& progress);

  const TriMesh& surface() const { return surface_; }
  const Sides& sidesOf(Index triangle) const { return sides_[triangle]; }

  /// The id of an original vertex near a point of the surface.
  Index sourceOf(Index point) const { return sources_[point]; }

  /// Whether a point of the volume is used by a cell, is the first at its position, and does not
  /// lie on the original constraint surface.
  bool isInner(Index point) const { return isInner_[point] != 0; }

  /// Whether a position lies inside the simplified boundary, by ray parity, and clear of all
  /// triangles.
  bool encloses(const Vec3& position) const;

 private:
  const Communicator& comm_;
  TriMesh original_;  ///< Its first two arrays give `sides_` and `sources_`; the rest steer.
  std::vector<std::uint8_t> isInner_;
  TriMesh surface_;
  std::vector<Sides> sides_;
  std::vector<Index> sources_;
  Bvh tree_;
  double clearance_ = 0;  ///< How far a sample must be from the surface, as a length.
};

}  // namespace tetrascope
