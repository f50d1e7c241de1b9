#pragma once

#include "Core/Geometry/Tetrahedron.h"
#include "Core/Mesh/Mesh.h"

namespace tetrascope {

/// Gives every tetrahedron VTK's winding, so a positive volume. If at most one in a thousand is
/// negative, those are taken to be truly inverted, and stay as they are.
void orientPositively(std::span<const Vec3> points, std::span<Tet> tets);
inline void orientPositively(TetMesh& mesh) { orientPositively(mesh.points, mesh.cells); }

/// Whether some of the tetrahedra are wound against others. Flat ones count as neither.
bool hasMixedWindings(const TetMesh& mesh, std::span<const Tet> tets);

/// Gives one tetrahedron over the mesh's points VTK's winding.
inline void orientPositively(const TetMesh& mesh, Tet& tet) {
  if (signedVolume(mesh.corners(tet)) < 0) std::swap(tet[0], tet[1]);
}

/// The star of each vertex: the corners at it, numbered 4 * cell + slot, ascending.
Groups vertexStars(std::span<const Tet> tets, std::size_t pointCount);

/// A hash of the points' positions and of the cells, by which a later time step recognizes its
/// mesh.
std::uint64_t hashOfGeometry(const TetMesh& mesh);

/// The lumped volume of each point: a quarter of the volume of each cell around it.
std::vector<double> vertexVolumes(const TetMesh& mesh);

/// The vertices of the face opposite a corner, wound outwards.
inline Tri oppositeFace(std::span<const Tet> tets, Index corner) {
  const Tet& tet = tets[corner / 4];
  const auto& [a, b, c] = kFaceCorners[corner % 4];
  return {tet[a], tet[b], tet[c]};
}

}  // namespace tetrascope
