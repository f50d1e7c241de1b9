#pragma once

#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// The mean position of a list of points, which must not be empty.
Vec3 meanOf(std::span<const Index> parents, std::span<const Vec3> points, bool singlePrecision);

/// Gives values to the mesh's last points, one for each of the `parents`' lists. A point takes the
/// least-squares linear fit to its parents' values, within their range; at their mean position,
/// that is their mean. It takes the first parent's labels. Only a point with a single parent may
/// have an added one.
void interpolateAddedPoints(const Groups& parents, TetMesh& mesh);

}  // namespace tetrascope
