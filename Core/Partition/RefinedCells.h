#pragma once

#include "Core/Mesh/Dataset/Dataset.h"
#include "Core/Partition/Communicator.h"

namespace tetrascope {

/// Flags the cells of AMR that a finer block of any rank covers. Readers flag only those that the
/// same rank's blocks cover. Other datasets stay as they are. Collective.
void flagRefinedCells(const Communicator& comm, Dataset& own);

}  // namespace tetrascope
