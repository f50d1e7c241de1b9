#pragma once

#include "Core/Simplify/Sampled/SimplifySampled.h"

namespace tetrascope {

/// Like simplifySampled, for a mesh of which each rank holds a partition. This is a collective
/// call. Every rank holds the simplified boundary, the samples and the tetrahedralization. A mesh
/// with discontinuous seams, or with pieces that touch, is gathered on rank 0 instead.
///
/// `blockIdName` names a cell array whose interfaces are kept like the boundary, or is empty.
SimplifyResult simplifySampledDistributed(const Communicator& comm, TetMesh partition,
                                          const std::string& blockIdName,
                                          const SampledOptions& options,
                                          const Progress& progress = {});

}  // namespace tetrascope
