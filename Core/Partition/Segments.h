#pragma once

#include <span>

#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// In tetrahedra. Smaller segments follow a view more closely, but lock more vertices on seams.
inline constexpr std::size_t kDefaultSegmentSize = 16384;

/// Throws an Error if segments would be too small to have interior vertices.
void checkSegmentSize(std::size_t tetrahedraPerSegment);

/// Splits cells into compact segments of about `tetrahedraPerSegment`: the leaves of an octree,
/// merged by the graph partitioner METIS (Sondershaus 2007, 6.1.1). No segment is empty.
///
/// Each `turn` rotates the octree another way, so that one round's seams lie inside the next
/// round's segments (6.3.2). Turn 0 follows the axes.
Groups partitionCells(std::span<const Vec3> points, std::span<const Tet> tets,
                      std::size_t tetrahedraPerSegment, int turn = 0);

}  // namespace tetrascope
