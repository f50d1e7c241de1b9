#pragma once

#include <map>

#include "Core/Mesh/Mesh.h"

namespace tetrascope {

/// A convex cell with nodes beyond its corners, by their ids.
struct CurvedCell {
  std::vector<std::vector<Index>> faces;  ///< The corners of each.
  /// The middle node of each edge, by its ends in both orders. It is empty unless each edge has
  /// exactly one.
  std::map<std::pair<Index, Index>, Index> middles;
  std::map<Index, Vec3> places;  ///< Every node's position in parametric space.

  void addEdge(Index from, Index to, Index middle) {
    middles[{from, to}] = middles[{to, from}] = middle;
  }
};

/// Tetrahedra that use all of the cell's nodes, in either winding. How a face is split depends only
/// on its nodes' ids, so neighbours conform.
std::vector<Tet> splitCurvedCell(const CurvedCell& cell);

}  // namespace tetrascope
