#pragma once

#include <span>
#include <vector>

#include "Core/Mesh/TetMesh.h"
#include "Core/Rendering/View.h"

namespace tetrascope {

/// Some pixel's ray leaves one cell and, after empty space, next enters the other.
struct Occlusion {
  Index front;
  Index behind;
};

/// Rasterizes the open faces, numbered 4 * cell + slot, and pairs them up along each pixel's ray.
/// With face adjacency, that orders all that any pixel sees. `points` are in ray space.
std::vector<Occlusion> findBoundaryOcclusions(std::span<const Vec3> points,
                                              std::span<const Tet> cells,
                                              std::span<const Index> openFaces, const View& view);

}  // namespace tetrascope
