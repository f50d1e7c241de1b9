#pragma once

#include "Core/Mesh/TetMesh.h"

// What it takes to find the points that pieces of a mesh have in common.
namespace tetrascope {

/// Those of faces that only one cell has, ascending.
std::vector<Index> pointsOnOpenFaces(const TetMesh& mesh);

/// Of a point's values in all arrays but the labels, since each piece may have ids of its own.
std::uint32_t hashOfValues(std::span<const Array> arrays, std::size_t point);

}  // namespace tetrascope
