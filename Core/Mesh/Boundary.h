#pragma once

#include <bit>

#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// An antisymmetric hash, summed over a triangle's directed edges. Its sum over a closed surface is
/// zero, and over any other almost surely not. A vertex is interior if its link is closed.
inline std::uint64_t edgeChecksum(const Tri& face) {
  const std::uint64_t a = mixBits(face[0]);
  const std::uint64_t b = mixBits(face[1]);
  const std::uint64_t c = mixBits(face[2]);
  return a * (std::rotl(b, 29) - std::rotl(c, 29)) + b * (std::rotl(c, 29) - std::rotl(a, 29)) +
         c * (std::rotl(a, 29) - std::rotl(b, 29));
}

/// The faces that only one cell has, wound outwards, over the mesh's own points.
std::vector<Tri> openFaces(const TetMesh& mesh);

/// A volume's open faces, as a mesh of their own.
struct Boundary {
  TriMesh mesh;
  std::vector<Index> volumePoints;  ///< For each of its points, the volume's.
};

Boundary boundaryOf(const TetMesh& volume);

/// Removes the pairs of faces that lie back to back, as where blocks meet. If `partOfFace` is
/// given, the two must also be in different parts.
void dropSeams(TriMesh& boundary, std::span<const Index> partOfFace = {});

/// Whether any open faces still lie back to back once the parts are welded.
bool hasBaffles(const TetMesh& mesh);

}  // namespace tetrascope
