#pragma once

#include "Core/Simplify/Sampled/Tetrahedralize.h"

namespace tetrascope {

/// For each item, the rank that gives the least distance for it, or kNone if none gives a finite
/// one. Ties go to the lowest rank. This is a collective call.
std::vector<Index> nearestRanks(const Communicator& comm, std::span<const double> distances);

/// For each cell of the tetrahedralization, the original cell from which it takes its values: the
/// one of its region that is nearest to its centroid, or kNone if another rank has that. `regions`
/// has a number for each original cell, or is empty. This is a collective call.
std::vector<Index> cellSources(const Tetrahedralization& delaunay, const OriginalVolume& original,
                               std::span<const Index> regions);

}  // namespace tetrascope
