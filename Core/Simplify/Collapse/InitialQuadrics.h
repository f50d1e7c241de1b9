#pragma once

#include <span>

#include "Core/Mesh/Channel.h"
#include "Core/Mesh/TetMesh.h"
#include "Core/Simplify/Collapse/CollapseOptions.h"
#include "Core/Simplify/Collapse/VertexTable.h"

namespace tetrascope {

/// Classifies every vertex, and gives it the sum of its field, surface, crease and distribution
/// quadrics (Sondershaus 2007, 3.1.4 and 4.1.2). Vertices of flat, inverted or overlapping cells
/// are frozen, and those near non-finite values are locked.
///
/// `stars` are the mesh's vertexStars; `regions` has one number for each cell, or is empty.
VertexTable initialVertexTable(const TetMesh& mesh, const Groups& stars,
                               std::span<const Channel> steering, std::span<const Index> regions,
                               const CollapseOptions& options);

/// The sum over the points of their cells' mean volume, for GlobalMeshInfo.
double sumOfMeanCellVolumes(const TetMesh& mesh, const Groups& stars);

}  // namespace tetrascope
