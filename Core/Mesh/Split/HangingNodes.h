#pragma once

#include <optional>

#include "Core/Mesh/Split/VolumeCells.h"
#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// Makes cells of different sizes conform, as in an octree or AMR. A hanging node becomes a point
/// of every face that has it in an edge, and a face that finer ones cover is replaced by them. The
/// cells that change become polyhedra, and keep their numbers. `split` must be a split of the
/// cells, or of the same cells with more of their points repeated.
///
/// Cells must share their common points by index. Returns nothing if there is no hanging node.
std::optional<VolumeCells> withHangingNodes(const VolumeCells& cells, const TetMesh& split);

}  // namespace tetrascope
