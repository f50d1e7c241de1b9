#pragma once

#include "Core/Simplify/Sampled/ConstraintSurface.h"
#include "Core/Simplify/Sampled/DelaunayMesher.h"

namespace tetrascope {

struct Tetrahedralization {
  TetMesh mesh;
  std::vector<Index> regions;  ///< For each cell.
  std::vector<Index> sources;  ///< For each point, the id of an original vertex near its place.
};

/// Fills the regions between the walls with tetrahedra on all ranks' `samples` among their original
/// vertices, by running the program `tetgen` on the first. Throws an Error if that is missing,
/// fails, or takes more than `seconds`.
Tetrahedralization tetrahedralize(const ConstraintSurface& constraints,
                                  const OriginalVolume& original, std::span<const Index> samples,
                                  const DelaunayMesher& mesher, const Progress& progress);

}  // namespace tetrascope
