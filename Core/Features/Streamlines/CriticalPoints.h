#pragma once

#include "Core/Base/Progress.h"
#include "Core/Mesh/CellWalker.h"

namespace tetrascope {

/// Finds the isolated zeros of the piecewise-linear field that has `vectors` at the vertices. Each
/// is listed once, even if it lies on a face, an edge or a vertex. Lines and sheets of zeros, such
/// as a no-slip wall, do not count.
std::vector<MeshPoint> criticalPoints(const TetMesh& mesh, std::span<const Vec3> vectors,
                                      const Progress& progress);

}  // namespace tetrascope
