#pragma once

#include "Core/Simplify/Collapse/Coarsener.h"

namespace tetrascope {

/// What the edge-collapse engine has found out about a mesh without looking at its values, for the
/// next time step of that mesh.
struct MeshCache {
  std::uint64_t meshHash = 0;
  std::shared_ptr<CellLocator::Topology> topology{};
  std::size_t segmentSize = 0;
  Groups segments{};  ///< The first round's, for that size.

  /// A finished simplification. Its owner sets `keepsResult` if the steering arrays and the options
  /// are the same in every step, and resets this when they change.
  std::optional<CoarsenerState> result{};
  std::uint64_t resultHash = 0;  ///< Of the regions and the locked vertices that it was made for.
  bool keepsResult = false;
};

/// A locator in the mesh. If there is a `cache`, it shares that one's topology, and the cache
/// forgets any other mesh.
CellLocator locatorOf(const TetMesh& mesh, MeshCache* cache);

}  // namespace tetrascope
