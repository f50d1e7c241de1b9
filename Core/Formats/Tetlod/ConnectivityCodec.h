#pragma once

#include "Core/Base/Bytes.h"
#include "Core/Mesh/Mesh.h"

namespace tetrascope {

/// Cells and points in the order in which the coder meets them, with what each grew from.
struct Traversal {
  std::vector<Tet> cells;
  std::vector<Index> parents;  ///< For each cell, an earlier one.
  std::vector<Tet> stencils;  ///< For each point, the face that it stands on and the vertex behind.
};

struct CodedCells {
  Bytes symbols;
  Traversal traversal;
  std::vector<Index> cellOrder;   ///< The given number of each of the growth's cells,
  std::vector<Index> pointOrder;  ///< and of each of its points.
};

/// Grows the mesh face by face, and names each cell's fourth vertex among those of the border near
/// it (Gumhold et al. 1999; Sondershaus 2007, 6.3.3). Any cells will do, and keep their winding.
CodedCells encodeCells(std::span<const Tet> cells, std::size_t pointCount);

/// Throws an Error unless the reader goes on with the symbols of so many cells and points.
Traversal decodeCells(ByteReader& reader, std::size_t cellCount, std::size_t pointCount);

}  // namespace tetrascope
