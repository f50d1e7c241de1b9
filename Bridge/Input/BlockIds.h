#pragma once

#include "Core/Frontend/JoinedMesh.h"

class vtkCompositeDataSet;

namespace tetrascope {

/// Ranks may hold different numbers of partitions, so a leaf's own number will not do. Its id is
/// the position of its path from the root among all ranks' paths. This is a collective call.
BlockIds blockIdsOf(vtkCompositeDataSet& composite, std::size_t leafCount,
                    const Communicator& comm);

}  // namespace tetrascope
