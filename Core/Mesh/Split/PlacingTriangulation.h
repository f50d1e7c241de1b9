#pragma once

#include "Core/Mesh/Mesh.h"
#include "Core/Mesh/Split/VolumeCells.h"

namespace tetrascope {

/// Appends the placing triangulation of a cell that is no polyhedron: its nodes are inserted by
/// ascending `keys[node]`, and each is joined to the faces that it sees in the reference cell. So a
/// quadrilateral's diagonal avoids its highest key, and neighbours agree on it. ParaView's
/// Tetrahedralize makes the same split.
///
/// All tetrahedra have the cell's own winding. Those that repeat a point are left out. No position
/// is read, so the result is the same on every machine.
void appendPlacingTriangulation(CellShape shape, std::span<const Index> nodes,
                                std::span<const Index> keys, std::vector<Tet>& tets);

}  // namespace tetrascope
