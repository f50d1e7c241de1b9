#pragma once

#include "Core/Partition/Communicator.h"
#include "Core/Simplify/Bounded/SimplifyBounded.h"

namespace tetrascope {

/// Like simplifyBounded, for a mesh of which each rank holds a partition. This is a collective
/// call. Each rank gets the cells that descend from its own, while the bounds are those of the
/// whole mesh.
///
/// `blockIdName` names a cell array whose interfaces are kept like the boundary, or is empty.
std::vector<BoundedLevel> simplifyBoundedDistributed(const Communicator& comm, TetMesh partition,
                                                     const std::string& blockIdName,
                                                     const BoundedOptions& options,
                                                     const Progress& progress = {});

}  // namespace tetrascope
