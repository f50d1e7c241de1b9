#pragma once

#include "Core/Mesh/CellLocator.h"

namespace tetrascope {

/// The regions behind and in front of a triangle; kNone is the outside.
using Sides = std::array<Index, 2>;

/// A face of the boundary or of an interface. It is wound out of the region of lower number.
struct ConstraintFace {
  Tri vertices;
  Sides sides;
  Index cell;  ///< The cell behind it.
};

/// The faces of the boundary and of the interfaces. `firstAt` gives the first point at each point's
/// position, which stands for it, so cracks without width close. `regions` has a number for each
/// cell, or is empty.
std::vector<ConstraintFace> constraintFaces(const CellLocator& volume,
                                            std::span<const Index> firstAt,
                                            std::span<const Index> regions);

/// Rotates a triangle's lowest vertex to the front, so that equal triangles with the same winding
/// compare equal.
inline Tri lowestFirst(Tri face) {
  std::rotate(face.begin(), std::min_element(face.begin(), face.end()), face.end());
  return face;
}

}  // namespace tetrascope
