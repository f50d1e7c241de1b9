#pragma once

#include "Core/Mesh/Mesh.h"

namespace tetrascope {

/// The vertices of every cell that has a NaN or infinite value, on itself or at a vertex. Some are
/// listed more than once. If a simplifier keeps them, such values spread no further. `stars` lists
/// the corners at each point.
template <std::size_t N>
std::vector<Index> verticesNearNonFinite(std::span<const Array> arrays, const Groups& stars,
                                         const std::vector<Simplex<N>>& cells) {
  std::vector<Index> vertices;
  const auto add = [&](std::size_t cell) {
    vertices.insert(vertices.end(), cells[cell].begin(), cells[cell].end());
  };
  for (const Array& array : arrays) {
    for (const Index tuple : array.nonFiniteTuples()) {
      if (array.association == Association::Cells) {
        add(tuple);
      } else {
        for (const Index corner : stars[tuple]) add(corner / N);
      }
    }
  }
  return vertices;
}

}  // namespace tetrascope
