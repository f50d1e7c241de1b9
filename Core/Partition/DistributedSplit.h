#pragma once

#include "Core/Mesh/Dataset/SplitDataset.h"
#include "Core/Partition/Communicator.h"

// Every function here is collective.
namespace tetrascope {

/// Splits each rank's part of a dataset so that all parts conform, hanging nodes included. `read`
/// gives this rank's part, and is called again if a cell at a border needs its neighbour's help.
DatasetSplit splitDistributed(const Communicator& comm, const std::function<Dataset()>& read);

/// The joined arrays of all ranks, in one order.
std::vector<ArrayInfo> allReduceArrayInfos(const Communicator& comm,
                                           const std::vector<ArrayInfo>& own);

}  // namespace tetrascope
