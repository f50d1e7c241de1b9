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

// The next three functions read the mesh's surface fans, so the edge must have just passed
// EdgeCollapseMesh::keepsTopology.

/// Calls `visit(face, normal, volume)` once for each surface face at either end of the edge, with
/// twice its area as the normal's length, and six times the volume that it sweeps outwards if the
/// edge collapses to `position`. Both are in the unit frame.
template <class Visit>
void forEachSurfaceFace(const EdgeCollapseMesh& mesh, Index kept, Index removed,
                        const Vec3& position, Visit visit) {
  const VertexTable& vertices = mesh.vertices();
  const double scale = vertices.frame().scale;
  const auto visitFace = [&](Index apex, const SurfaceFan::Face& face) {
    const Vec3& origin = vertices.points()[apex];
    const Vec3 normal = cross(scale * (vertices.points()[face.a] - origin),
                              scale * (vertices.points()[face.b] - origin));
    visit(face, normal, dot(normal, scale * (position - origin)));
  };
  for (const auto& face : mesh.keptFan().faces()) visitFace(kept, face);
  for (const auto& face : mesh.removedFan().faces()) {
    if (face.a != kept && face.b != kept) visitFace(removed, face);
  }
}

/// Volume preservation (Lindstrom and Turk 1998): moves `start` along the surface's normal so that
/// the collapse keeps the volume behind the surface. On a crease, a flat side stays flat. Returns
/// `start` if that takes half of the edge's length or more.
Vec3 keepingVolume(const EdgeCollapseMesh& mesh, Index kept, Index removed, const Vec3& start);

/// The root-mean-square distance from `position` to the planes of the surface faces at both ends,
/// weighted by area, as a fraction of the bounding-box diagonal.
float surfaceDrift(const EdgeCollapseMesh& mesh, Index kept, Index removed, const Vec3& position);

}  // namespace tetrascope
