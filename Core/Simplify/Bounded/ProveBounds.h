#pragma once

#include "Core/Simplify/Bounded/FieldBvh.h"
#include "Core/Simplify/Collapse/Snapshot.h"

namespace tetrascope {

/// The bounds of a snapshot that was made within `error`, over all ranks. Adds the array
/// ErrorBound, and gives the bounded cell arrays the values that the proof assumes.
std::vector<ArrayBound> proveBounds(const FieldBvh& tree, const Coarsener& coarsener,
                                    const CollapseOptions& collapse, double error, ErrorUnits units,
                                    Snapshot& snapshot, const Progress& progress);

}  // namespace tetrascope
