#pragma once

#include "Core/Mesh/CellLocator.h"

namespace tetrascope {

/// The regions behind and in front of a triangle; kNone is the outside.
using Sides = std::array<Index, 2>;

struct ConstraintFace {
  Tri vertices;
  Sides sides;
  Index cell;  ///< The one behind it.
};

/// The faces of the boundary and those between regions. Each vertex counts as the first of its
/// `twins`, so cuts without width close. `regions` has a number for each cell, or is empty.
std::vector<ConstraintFace> constraintFaces(const CellLocator& volume, std::span<const Index> twins,
                                            std::span<const Index> regions);

/// The same triangle, wound the same way, in a form that can be compared.
inline Tri lowestFirst(Tri face) {
  std::rotate(face.begin(), std::min_element(face.begin(), face.end()), face.end());
  return face;
}

}  // namespace tetrascope
