#pragma once

#include <variant>

#include "Core/Mesh/TetMesh.h"

// The shapes that a query can ask for the cells of. A cell touches a shape if the two have a point
// in common, or miss that only by rounding.
namespace tetrascope {

struct PlaneShape {
  Vec3 origin;
  Vec3 normal;
};

/// The isosurfaces of a point array, or of its magnitude.
struct IsosurfaceShape {
  std::size_t array;
  std::vector<double> values;
};

using Shape = std::variant<Box, PlaneShape, Line, IsosurfaceShape>;

/// Throws an Error that names the property, if the shape has no place in space.
void checkShape(const Shape& shape);

/// Whether a cell within the box could touch the shape. It holds for any box if that is an
/// isosurface.
bool mayTouch(const Shape& shape, const Box& box);

/// The mesh's cells that touch the shape, ascending.
std::vector<Index> cellsTouching(const Shape& shape, const TetMesh& mesh);

}  // namespace tetrascope
