#pragma once

#include <span>

#include "Core/Mesh/Channel.h"
#include "Core/Mesh/TetMesh.h"
#include "Core/Simplify/Collapse/CollapseOptions.h"
#include "Core/Simplify/Collapse/VertexTable.h"

namespace tetrascope {

/// Ranks every vertex and gives it its field, surface, crease and distribution quadrics
/// (Sondershaus 2007, 3.1.4 and 4.1.2). Vertices at faults and near non-finite values cannot move.
///
/// `stars` are the mesh's vertexStars; `regions` has one number per cell, or is empty.
VertexTable initialVertexTable(const TetMesh& mesh, const Groups& stars,
                               std::span<const Channel> steering, std::span<const Index> regions,
                               const CollapseOptions& options);

double sumOfMeanCellVolumes(const TetMesh& mesh, const Groups& stars);

}  // namespace tetrascope
