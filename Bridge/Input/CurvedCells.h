#pragma once

#include <vector>

#include "Core/Mesh/TetMesh.h"

class vtkCell;

namespace tetrascope {

/// Splits a hexahedron, wedge or pyramid of higher order into tetrahedra over all of its nodes, as
/// point ids and in no particular winding. Unlike VTK's fixed patterns, neighbours always agree.
std::vector<Tet> splitCurvedCell(vtkCell& cell);

/// The triangles or tetrahedra that a cell's own Triangulate gives, as its point ids.
template <std::size_t N>
std::vector<Simplex<N>> ownTriangulation(vtkCell& cell);

}  // namespace tetrascope
