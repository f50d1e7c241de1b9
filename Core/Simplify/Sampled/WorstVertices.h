#pragma once

#include "Core/Simplify/Sampled/Tetrahedralize.h"
#include "Core/Simplify/Sampled/VertexField.h"

namespace tetrascope {

/// Up to `count` of the `candidates` that would mend a filling most: the worst vertex of each of
/// the cells with the greatest sums of squared errors.
std::vector<Index> worstVertices(const Filling& filling, const Locator& original,
                                 const VertexField& field, std::span<const std::uint8_t> candidates,
                                 std::size_t count, const Progress& progress);

}  // namespace tetrascope
