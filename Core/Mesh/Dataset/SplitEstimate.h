#pragma once

#include "Core/Mesh/Dataset/Dataset.h"

namespace tetrascope {

/// About how many tetrahedra a volume cell of so many points splits into.
constexpr std::size_t estimateTetrahedra(std::size_t points) {
  return points <= 8 ? std::max<std::size_t>(3, points) - 3 : 2 * points - 12;
}

inline std::size_t estimateTetrahedra(const Dataset& dataset) {
  std::size_t count = 0;
  for (const DataBlock& block : dataset.blocks) {
    const BlockMesh& mesh = *block.mesh;
    if (mesh.lattice(3)) count += mesh.cellCount() * estimateTetrahedra(8);
    for (std::size_t cell = 0; cell < mesh.cells.points.size(); ++cell)
      count += estimateTetrahedra(mesh.cells.points[cell].size());
  }
  return count;
}

}  // namespace tetrascope
