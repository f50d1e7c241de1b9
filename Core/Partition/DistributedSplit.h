#pragma once

#include "Core/Mesh/Dataset/SplitDataset.h"
#include "Core/Partition/Communicator.h"

// Every function here is collective.
namespace tetrascope {

/// The context in which each rank splits its part of a dataset so that all parts conform, hanging
/// nodes included. `comm` must outlive it.
SplitContext splitContextOn(const Communicator& comm, const Dataset& own);

/// The joined arrays of all ranks, in one order.
std::vector<ArrayInfo> allReduceArrayInfos(const Communicator& comm,
                                           const std::vector<ArrayInfo>& own);

}  // namespace tetrascope
