#pragma once

#include "Core/Simplify/Sampled/Tetrahedralize.h"
#include "Core/Simplify/Sampled/VertexField.h"

namespace tetrascope {

/// The `candidates` that would mend a filling most, up to `count` on all ranks: the worst vertex of
/// each of the cells with the greatest sums of squared errors.
std::vector<Index> worstVertices(const Tetrahedralization& delaunay, const OriginalVolume& original,
                                 const VertexField& field, std::span<const std::uint8_t> candidates,
                                 std::size_t count, const Progress& progress);

}  // namespace tetrascope
