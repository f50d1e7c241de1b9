#pragma once

#include "Core/Geometry/Tetrahedron.h"
#include "Core/Mesh/Mesh.h"

namespace tetrascope {

/// Gives every tetrahedron VTK's winding, unless hardly any lack it: those are taken to be truly
/// inverted, and stay as they are.
void orientPositively(TetMesh& mesh);

inline void orientPositively(const TetMesh& mesh, Tet& tet) {
  if (signedVolume(mesh.corners(tet)) < 0) std::swap(tet[0], tet[1]);
}

/// The corners at each of `pointCount` points.
Groups vertexStars(std::span<const Tet> tets, std::size_t pointCount);

/// The volume that each point stands for: a quarter of each of its cells'.
std::vector<double> vertexVolumes(const TetMesh& mesh);

/// The vertices of the face opposite a corner, wound outwards.
inline Tri oppositeFace(std::span<const Tet> tets, Index corner) {
  const Tet& tet = tets[corner / 4];
  const auto& [a, b, c] = kFaceCorners[corner % 4];
  return {tet[a], tet[b], tet[c]};
}

}  // namespace tetrascope
