#pragma once

#include <cstdint>

#include "Core/Base/Groups.h"

namespace tetrascope {

/// The kinds of linear volume cell. All but the polyhedron have VTK's order of nodes, in either
/// winding.
enum class CellShape : std::uint8_t { Tetrahedron, Pyramid, Wedge, Hexahedron, Polyhedron };

/// The number of nodes of any shape but the polyhedron.
constexpr std::size_t nodeCountOf(CellShape shape) {
  return shape == CellShape::Hexahedron ? 8 : 4 + static_cast<std::size_t>(shape);
}

/// A solver's cells, as it wrote them. A node may be repeated, as in a collapsed hexahedron.
struct VolumeCells {
  std::vector<CellShape> shapes;
  /// For each cell, its points. A polyhedron lists, for each face, their number and then them. Its
  /// faces may be wound either way.
  Groups nodes;

  std::size_t size() const { return shapes.size(); }

  /// Ends the cell whose nodes have been appended to `nodes.members`.
  void endCell(CellShape shape) {
    shapes.push_back(shape);
    nodes.endGroup();
  }

  /// Calls `visit(points)` with all of a cell's nodes, or with each face of a polyhedron.
  template <class Visit>
  void forEachList(std::size_t cell, Visit visit) const {
    std::span<const Index> rest = nodes[cell];
    if (shapes[cell] != CellShape::Polyhedron) return visit(rest);
    for (; !rest.empty(); rest = rest.subspan(1 + rest[0])) visit(rest.subspan(1, rest[0]));
  }

  bool operator==(const VolumeCells&) const = default;
};

}  // namespace tetrascope
