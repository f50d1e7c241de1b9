#pragma once

#include <span>

#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

inline constexpr std::size_t kDefaultSegmentSize = 16384;

/// Throws an Error if segments would be too small to have an inside.
void checkSegmentSize(std::size_t tetrahedraPerSegment);

/// Splits cells into compact segments of about `tetrahedraPerSegment`: octree leaves merged by
/// METIS (Sondershaus 2007, 6.1.1). No segment is empty.
///
/// Each `turn` rotates the octree another way, so that one turn's seams cross the next one's
/// segments (6.3.2). Turn 0 follows the axes.
Groups partitionCells(std::span<const Vec3> points, std::span<const Tet> tets,
                      std::size_t tetrahedraPerSegment, int turn = 0);

}  // namespace tetrascope
