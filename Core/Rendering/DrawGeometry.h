#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "Core/Base/Once.h"
#include "Core/Hierarchy/Hierarchy.h"
#include "Core/Mesh/FaceMatcher.h"

namespace tetrascope {

/// What drawing needs of a patch that does not depend on its values. It lasts from one array, time
/// step or transfer function to the next. It is thread-safe.
class DrawGeometry {
 public:
  DrawGeometry(const Patch& patch, const UnitFrame& frame, std::uint64_t hash);

  std::vector<Vec3f> positions;  ///< In the UnitFrame.
  std::vector<Index> vertexIds;  ///< As in the Patch.
  std::vector<Tet> cells;
  float hue;  ///< From 0 to 1, pseudo-random, for showing the patches.

  /// The adjacency of all cells, or null on the first call. A first picture often shows few of the
  /// cells, and is done sooner if it matches only their faces.
  const std::vector<Neighbours>* neighboursIfReused() const;

  /// As from `firstCoincidentPoints`, if the patch is a whole mesh, and otherwise empty. `mesh`
  /// must be the one that this geometry was made from.
  std::span<const Index> firstCoincident(const TetMesh& mesh) const;

 private:
  mutable std::atomic<bool> isUsed_ = false;
  mutable Once matching_;
  mutable std::vector<Neighbours> neighbours_;
  mutable Once welding_;
  mutable std::vector<Index> firstCoincident_;
};

/// Gives equal patches one DrawGeometry. Readers hand over an equal mesh in new arrays, so a patch
/// is recognized by a hash of its content.
class GeometryCache {
 public:
  /// This is thread-safe.
  std::shared_ptr<const DrawGeometry> geometryOf(const Patch& patch, const UnitFrame& frame);

  /// Forgets the geometry that nothing else holds.
  void dropUnused();

 private:
  std::mutex mutex_;
  std::map<std::uint64_t, std::shared_ptr<const DrawGeometry>> byHash_;
};

}  // namespace tetrascope
