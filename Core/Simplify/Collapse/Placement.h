#pragma once

#include <algorithm>

#include "Core/Simplify/Collapse/EdgeCollapseMesh.h"

namespace tetrascope {

/// The fraction along an edge, from 0 to 1, at which its collapse costs least.
inline float cheapestFraction(const EdgeCost& cost) {
  return cost.square > 0 ? std::clamp(-cost.linear / cost.square, 0.0F, 1.0F) : 0.5F;
}

/// The point of least quadric error on the edge. It lies exactly in any axis-aligned plane that
/// holds both ends.
Vec3 cheapestOnEdge(const VertexTable& vertices, Index kept, Index removed);

/// The point of least quadric error in space, damped so that it stays close to `start`.
Vec3 cheapestNear(const VertexTable& vertices, Index kept, Index removed, const Vec3& start);

// The next two functions read the mesh's surface fans, so the edge must have just passed
// EdgeCollapseMesh::keepsTopology.

/// Volume preservation: moves `start` along the surface's normal so that the collapse keeps the
/// volume behind the surface. Returns `start` if that takes half of the edge's length or more.
Vec3 keepingVolume(const EdgeCollapseMesh& mesh, Index kept, Index removed, const Vec3& start);

/// The root-mean-square distance from `position` to the planes of the surface faces at both ends,
/// weighted by area, as a fraction of the bounding-box diagonal.
float surfaceDrift(const EdgeCollapseMesh& mesh, Index kept, Index removed, const Vec3& position);

}  // namespace tetrascope
