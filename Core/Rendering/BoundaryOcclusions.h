#pragma once

#include <span>
#include <vector>

#include "Core/Rendering/ProjectedVertices.h"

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
/// It looks at the pixel rows from `firstRow` up to `endRow`. `openFaces` are numbered 4 * cell +
/// slot. A pair may be listed more than once.
std::vector<Occlusion> findBoundaryOcclusions(const ProjectedVertices& points,
                                              std::span<const Tet> cells,
                                              std::span<const Index> openFaces, int firstRow,
                                              int endRow);

}  // namespace tetrascope
