#pragma once

#include "Core/Base/Progress.h"
#include "Core/Mesh/CellWalker.h"

namespace tetrascope {

/// The isolated zeros of the field that is linear in each cell and has these vectors at the
/// vertices, each once. Lines and sheets of zeros, such as a wall without slip, do not count.
std::vector<MeshPoint> criticalPoints(const TetMesh& mesh, std::span<const Vec3> vectors,
                                      const Progress& progress);

}  // namespace tetrascope
