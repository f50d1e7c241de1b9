#pragma once

#include "Core/Simplify/Sampled/Tetrahedralize.h"
#include "Core/Simplify/SimplifyResult.h"

namespace tetrascope {

/// Gives a tetrahedralization the original's arrays, with point values fitted to the original's
/// vertices, and unwelds its parts. Each rank gets the cells over its partition, and the errors of
/// the whole mesh. This is a collective call.
///
/// `order` is VertexField::order. `regions` and `partOfCell` have a number for each original cell,
/// or are empty; `partOfCell` must be empty on several ranks.
Simplified<4> transferValues(Tetrahedralization delaunay, const OriginalVolume& original,
                             std::span<const Index> order, std::span<const Index> regions,
                             std::span<const Index> partOfCell, const Progress& progress);

}  // namespace tetrascope
