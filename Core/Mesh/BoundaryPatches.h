#pragma once

#include <unordered_map>

#include "Core/Mesh/PolygonMesh.h"
#include "Core/Mesh/SurfaceLocator.h"

namespace tetrascope {

/// The named parts of a volume's boundary, such as inlets, walls and side sets. They may overlap.
class BoundaryPatches {
 public:
  /// `boundary` has the volume's open faces, wound outwards.
  explicit BoundaryPatches(TriMesh boundary);

  /// Adds a patch of the boundary's faces that make up the surface's polygons, whose points must be
  /// the volume's, up to rounding. Returns the number of polygons that lie on the boundary; if
  /// there are none, nothing is added.
  std::size_t add(const PolygonMesh& surface);

  /// The patches, as the original boundary's triangles with each surface's arrays.
  const std::vector<TriMesh>& originals() const { return patches_; }

  /// For each of the boundary's points, a bit for each patch that it is on. The rest of the
  /// boundary counts as one patch. Beyond 64, patches that do not touch have a bit in common.
  std::vector<std::uint64_t> masks() const;

  /// The patches on the boundary of a simplification of the volume. A face is in the patches of the
  /// nearest original one. It takes the area-weighted mean of the cell values that it replaces, and
  /// its points take the values at the nearest place in the original patch.
  std::vector<TriMesh> onBoundary(const TriMesh& simplified) const;

 private:
  Index pointAt(const Vec3& position) const;
  template <class Test>
  std::vector<Index> facesAround(std::span<const Index> polygon, bool spread, Test test) const;
  std::vector<Index> facesOf(std::span<const Index> polygon) const;

  TriMesh boundary_;
  SurfaceLocator<3> locator_;

  std::vector<Index> firsts_;  ///< For each point, the first with its position.
  std::unordered_multimap<std::uint64_t, Index> byPosition_;  ///< The first points, by hashOf.
  Groups cornersAt_;                                          ///< By first point: 3 * face + slot.
  std::vector<TriMesh> patches_;
  std::vector<std::vector<Index>> faces_;  ///< For each patch's triangles, the boundary's faces.
};

}  // namespace tetrascope
