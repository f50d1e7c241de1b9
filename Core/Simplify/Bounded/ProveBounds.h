#pragma once

#include "Core/Simplify/Bounded/FieldBvh.h"
#include "Core/Simplify/Collapse/Snapshot.h"

namespace tetrascope {

/// Proves a tight bound for each steering array of a snapshot that was made within `error`, over
/// all ranks. Adds the cell array ErrorBound to the snapshot, and gives its bounded cell arrays the
/// values that the proof assumes. This is a collective call.
std::vector<ArrayBound> proveBounds(const FieldBvh& tree, const Coarsener& coarsener,
                                    const CollapseOptions& collapse, double error, ErrorUnits units,
                                    Snapshot& snapshot, const Progress& progress);

}  // namespace tetrascope
