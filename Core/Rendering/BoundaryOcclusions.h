#pragma once

#include <span>
#include <vector>

#include "Core/Mesh/TetMesh.h"
#include "Core/Rendering/View.h"

namespace tetrascope {

/// An ordering between cells that are not neighbours: some pixel's ray leaves `front`, crosses
/// empty space, and next enters `behind`.
struct Occlusion {
  Index front;
  Index behind;
};

/// Finds the occlusions across empty space, which face adjacency misses in a non-convex mesh. It
/// rasterizes the open faces in software, and pairs each exit from the mesh with the next entry
/// along each pixel's ray. Together with face adjacency, that orders all the cells that any pixel
/// sees.
///
/// `points` are in the view's ray space, and `openFaces` are numbered 4 * cell + slot. A pair may
/// be listed more than once.
std::vector<Occlusion> findBoundaryOcclusions(std::span<const Vec3> points,
                                              std::span<const Tet> cells,
                                              std::span<const Index> openFaces, const View& view);

}  // namespace tetrascope
