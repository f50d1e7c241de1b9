#pragma once

#include <functional>

#include "Core/Base/Error.h"
#include "Core/Base/Progress.h"
#include "Core/Mesh/Mesh.h"

namespace tetrascope {

/// A mesher ran, but made no usable mesh. Another attempt, or other triangles, may succeed.
class MeshingFailure : public Error {
 public:
  using Error::Error;
};

/// Fills in the cells of `mesh`: a constrained Delaunay tetrahedralization of its points that has
/// all of `triangles` as faces. It may append Steiner points. `attempt` counts the earlier failures
/// on the same input, so that the mesher can vary what it does.
///
/// Throws MeshingFailure, Cancelled, or an Error if no attempt could succeed. See tetGenMesher.
using DelaunayMesher = std::function<void(TetMesh& mesh, std::span<const Tri> triangles,
                                          int attempt, const Progress& progress)>;

}  // namespace tetrascope
