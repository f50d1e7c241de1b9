#pragma once

#include <array>
#include <optional>
#include <vector>

#include "Core/Mesh/Mesh.h"

class vtkDataSet;

namespace tetrascope {

/// The number of points along each axis. An axis of one point comes last.
using Lattice = std::array<int, 3>;

/// For an image, a rectilinear or a curvilinear grid whose cells have so many dimensions.
std::optional<Lattice> latticeOf(vtkDataSet& dataSet, int dimensions);

/// Fills in the mesh's cells as ParaView's Tetrahedralize would, in the order of the lattice's.
/// Two patterns alternate; `shifted` starts with the other.
template <std::size_t N>
void splitLattice(vtkDataSet& dataSet, const Lattice& size, bool shifted, Mesh<N>& mesh);

/// Which blocks must be shifted so that lattices that touch agree on the diagonals between them.
std::vector<bool> shiftsOf(std::span<vtkDataSet* const> blocks);

}  // namespace tetrascope
