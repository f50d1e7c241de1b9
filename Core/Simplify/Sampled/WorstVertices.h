#pragma once

#include "Core/Simplify/Sampled/Tetrahedralize.h"
#include "Core/Simplify/Sampled/VertexField.h"

namespace tetrascope {

/// The vertices to insert next, up to `count` on all ranks together: from each of the cells with
/// the largest sums of squared errors, the flagged candidate with the largest error. Returns this
/// rank's. This is a collective call.
std::vector<Index> worstVertices(const Tetrahedralization& delaunay, const OriginalVolume& original,
                                 const VertexField& field, std::span<const std::uint8_t> candidates,
                                 std::size_t count, const Progress& progress);

}  // namespace tetrascope
