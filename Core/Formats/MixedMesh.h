#pragma once

#include <vector>

#include "Core/Mesh/Array.h"

namespace tetrascope {

/// Cell types. They have VTK's numbers, and VTK's order of nodes.
enum class CellKind : std::uint8_t {
  Line = 3,
  Triangle = 5,
  Quadrilateral = 9,
  Tetrahedron = 10,
  Hexahedron = 12,
  Wedge = 13,
  Pyramid = 14,
  QuadraticLine = 21,
  QuadraticTriangle = 22,
  QuadraticTetrahedron = 24
};

/// Cells of one type, as their point indices back to back.
struct CellBlock {
  CellKind kind = CellKind::Tetrahedron;
  std::size_t nodesPerCell = 4;
  std::vector<Index> nodes{};

  std::size_t size() const { return nodes.size() / nodesPerCell; }
};

/// A mesh as a file has it. Cell arrays run through the blocks in order.
struct MixedMesh {
  std::vector<Vec3> points;
  std::vector<CellBlock> blocks;
  std::vector<Array> arrays;
};

}  // namespace tetrascope
