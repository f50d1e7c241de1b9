#pragma once

#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// Gives values to the mesh's last points, one for each of the `parents`' lists. A point takes the
/// least-squares linear fit to its parents' values, within their range; at their mean position,
/// that is their mean. It takes the first parent's labels.
void interpolateAddedPoints(const Groups& parents, TetMesh& mesh);

}  // namespace tetrascope
