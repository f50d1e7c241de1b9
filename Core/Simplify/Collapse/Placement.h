#pragma once

#include <algorithm>

#include "Core/Simplify/Collapse/EdgeCollapseMesh.h"

namespace tetrascope {

/// How far along its edge a collapse is cheapest.
inline float cheapestFraction(const EdgeCost& cost) {
  return cost.square > 0 ? std::clamp(-cost.linear / cost.square, 0.0F, 1.0F) : 0.5F;
}

/// The cheapest point of the edge. It lies exactly in any axis-aligned plane that both ends do.
Vec3 cheapestOnEdge(const VertexTable& vertices, Index kept, Index removed);

/// The cheapest point in space, damped so that it stays close to `start`.
Vec3 cheapestNear(const VertexTable& vertices, Index kept, Index removed, const Vec3& start);

// These two read the fans that EdgeCollapseMesh::keepsTopology has left.

/// `start`, moved along the surface's normal so that the collapse keeps the volume behind it.
Vec3 keepingVolume(const EdgeCollapseMesh& mesh, Index kept, Index removed, const Vec3& start);

/// The root-mean-square distance, in diagonals, from `position` to the planes of the surface.
float surfaceDrift(const EdgeCollapseMesh& mesh, Index kept, Index removed, const Vec3& position);

}  // namespace tetrascope
