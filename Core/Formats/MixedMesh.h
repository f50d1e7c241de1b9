#pragma once

#include <vector>

#include "Core/Mesh/Array.h"

namespace tetrascope {

/// Cell types. They have VTK's numbers, and VTK's order of nodes. Wedges are wound as from VTK 9.7
/// on: the normal of their first triangle points to the second.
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
  QuadraticTetrahedron = 24,
  QuadraticPyramid = 27,
  BiquadraticQuadrilateral = 28,
  TriquadraticHexahedron = 29,
  BiquadraticWedge = 32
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
  std::vector<std::string> warnings;  ///< What the file holds that this mesh does not.

  std::size_t cellCount() const {
    std::size_t count = 0;
    for (const CellBlock& block : blocks) count += block.size();
    return count;
  }
};

}  // namespace tetrascope
