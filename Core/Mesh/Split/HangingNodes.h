#pragma once

#include <optional>

#include "Core/Geometry/Vector.h"
#include "Core/Mesh/Split/VolumeCells.h"

namespace tetrascope {

/// The faces that only one of the cells has, in the order of the cells.
Groups openFacesOf(const VolumeCells& cells, std::size_t pointCount);

/// Makes cells of different sizes conform, as in an octree or AMR. A hanging node becomes a point
/// of every face that has it in an edge, and a face that finer ones cover is replaced by them. The
/// cells that change become polyhedra, and keep their numbers.
///
/// `open` are the cells' open faces, and `foreign` those of other ranks. All must share their
/// common points by index. Returns nothing if there is no hanging node.
std::optional<VolumeCells> withHangingNodes(const VolumeCells& cells, const Groups& open,
                                            const Groups& foreign, std::span<const Vec3> points);

}  // namespace tetrascope
