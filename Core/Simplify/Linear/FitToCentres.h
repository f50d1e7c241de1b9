#pragma once

#include "Core/Mesh/CellSamples.h"
#include "Core/Partition/Communicator.h"

namespace tetrascope {

/// Replaces the listed cell arrays, which must hold reals, by point arrays that approximate them at
/// the centres of the user's cells, and appends their samples; see CellSamples.h.
///
/// The mesh must have the array kCentresArray, whose last component still is the number of the
/// user's cell. Parts and ranks get the same values where they touch. This is a collective call.
/// Returns the number of centres, on all ranks, that were not well inside their cells, and so were
/// replaced by centroids.
std::size_t fitToCentres(TetMesh& mesh, std::span<const std::size_t> arrays,
                         const Communicator& comm);

}  // namespace tetrascope
