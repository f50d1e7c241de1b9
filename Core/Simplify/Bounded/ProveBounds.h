#pragma once

#include "Core/Simplify/Bounded/SimplifyBounded.h"
#include "Core/Simplify/Bounded/ValueCheck.h"
#include "Core/Simplify/Collapse/Snapshot.h"

namespace tetrascope {

/// Proves a tight bound for each steering array of a snapshot that was made within the fields'
/// limits, over all ranks, and sets the level's `bounds` and counts of centres. Adds the cell array
/// ErrorBound to the snapshot, and gives its bounded cell arrays the values that the proof assumes.
/// This is a collective call.
void proveBounds(const BoundedFields& fields, const Coarsener& coarsener, ErrorUnits units,
                 Snapshot& snapshot, BoundedLevel& level, const Progress& progress);

}  // namespace tetrascope
