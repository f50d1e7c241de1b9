#pragma once

#include "Core/Mesh/FaceMatcher.h"

namespace tetrascope {

/// The face adjacency of a whole mesh, on all cores. `stars` are its vertexStars. If `solid` is not
/// empty, the cells that have 0 in it count as holes.
std::vector<Neighbours> neighboursByStars(std::span<const Tet> tets, const Groups& stars,
                                          std::span<const std::uint8_t> solid = {});

}  // namespace tetrascope
