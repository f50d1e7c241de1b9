#pragma once

#include "Core/Simplify/Sampled/Tetrahedralize.h"
#include "Core/Simplify/SimplifyResult.h"

namespace tetrascope {

/// Gives a filling the original's arrays, fitted to its vertices, and its parts their own points.
/// Each rank gets the cells over its share. `order` is a VertexField's; only a rank that is alone
/// may have `partOfCell`.
Simplified<4> transferValues(Tetrahedralization delaunay, const OriginalVolume& original,
                             std::span<const Index> order, std::span<const Index> regions,
                             std::span<const Index> partOfCell, const Progress& progress);

}  // namespace tetrascope
