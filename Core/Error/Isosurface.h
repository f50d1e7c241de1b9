#pragma once

#include "Core/Mesh/Mesh.h"

namespace tetrascope {

/// Where a point array, or a vector's magnitude, has the given value: loose lines on triangles, and
/// loose triangles in tetrahedra. Cells with a value that is not finite give none.
template <std::size_t N>
Mesh<N - 1> isosurface(const Mesh<N>& mesh, const Array& array, double value);

}  // namespace tetrascope
