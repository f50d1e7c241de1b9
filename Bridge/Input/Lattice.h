#pragma once

#include <array>
#include <optional>
#include <vector>

#include "Core/Mesh/Mesh.h"

class vtkDataSet;

namespace tetrascope {

/// The number of points along each axis of a structured grid. An axis of one point comes last.
using Lattice = std::array<int, 3>;

/// The size of an image, a rectilinear grid or a curvilinear grid whose cells have so many
/// dimensions. Nothing for any other dataset.
std::optional<Lattice> latticeOf(vtkDataSet& dataSet, int dimensions);

/// Fills in the mesh's cells as ParaView's Tetrahedralize would, in the order of the grid's cells.
/// Two patterns alternate like a chessboard, and `shifted` starts with the second.
template <std::size_t N>
void splitLattice(vtkDataSet& dataSet, const Lattice& size, bool shifted, Mesh<N>& mesh);

/// Which blocks must be `shifted`, so that structured grids that touch agree on the diagonals of
/// the faces between them.
std::vector<bool> shiftsOf(std::span<vtkDataSet* const> blocks);

}  // namespace tetrascope
