#pragma once

#include "Core/Mesh/TetMesh.h"

// Helpers for finding the points that separate pieces of a mesh have in common.
namespace tetrascope {

/// The points of the faces that only one cell has, ascending. Only these can be shared with another
/// piece.
std::vector<Index> pointsOnOpenFaces(const TetMesh& mesh);

/// A hash of a point's values in all point arrays but the labels, which are left out because each
/// piece may have ids of its own.
std::uint32_t hashOfValues(std::span<const Array> arrays, std::size_t point);

}  // namespace tetrascope
