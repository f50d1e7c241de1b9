#pragma once

#include "Core/Simplify/Sampled/ConstraintSurface.h"
#include "Core/Simplify/Sampled/DelaunayMesher.h"

namespace tetrascope {

/// A constrained Delaunay mesh of the samples, still without arrays. Every rank holds all of it.
struct Tetrahedralization {
  TetMesh mesh;
  std::vector<Index> regions;  ///< For each cell.
  std::vector<Index> sources;  ///< For each point, the id of an original vertex near it.
};

/// Fills the regions inside the constraint surface with tetrahedra over its points and all ranks'
/// `samples`, which are vertices of `original`. The mesher runs on rank 0. Throws MeshingFailure on
/// all ranks if no attempt gives a valid mesh. This is a collective call.
Tetrahedralization tetrahedralize(const ConstraintSurface& constraints,
                                  const OriginalVolume& original, std::span<const Index> samples,
                                  const DelaunayMesher& mesher, const Progress& progress);

}  // namespace tetrascope
