#pragma once

#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// The local thickness of the domain at the given points of its boundary: how far a ray along the
/// inward normal runs before it leaves, or `reach` if that is less. `boundary` has the open faces,
/// wound outwards.
std::vector<double> thicknessesAt(std::span<const Index> vertices, std::span<const Vec3> points,
                                  std::span<const Tri> boundary, double reach);

}  // namespace tetrascope
