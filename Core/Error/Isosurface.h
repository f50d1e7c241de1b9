#pragma once

#include "Core/Mesh/Mesh.h"

namespace tetrascope {

/// The level set of a point array, or of a vector's magnitude, by marching tetrahedra or triangles.
/// The result's cells share no points, and have no consistent winding. Cells with a non-finite
/// value give none.
template <std::size_t N>
Mesh<N - 1> isosurface(const Mesh<N>& mesh, const Array& array, double value);

}  // namespace tetrascope
