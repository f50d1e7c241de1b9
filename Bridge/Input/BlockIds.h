#pragma once

#include "Core/Partition/Communicator.h"

class vtkCompositeDataSet;

namespace tetrascope {

/// Ids for the leaves of a composite dataset that mean the same on all ranks.
struct BlockIds {
  std::vector<Index> ofLeaves;  ///< For each of this rank's leaves, empty ones too, in their order.
  Index count = 0;              ///< On all ranks together.
};

/// Ranks may hold different numbers of partitions, so a leaf's own number will not do. Its id is
/// the position of its path from the root among all ranks' paths. This is a collective call.
BlockIds blockIdsOf(vtkCompositeDataSet& composite, std::size_t leafCount,
                    const Communicator& comm);

}  // namespace tetrascope
