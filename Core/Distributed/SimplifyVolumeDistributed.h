#pragma once

#include "Core/Simplify/Quadric/SimplifyVolume.h"

namespace tetrascope {

/// Like simplifyVolume, for a mesh of which each rank of `options.comm` holds a partition. This is
/// a collective call. Each rank gets the cells that descend from its own, while the errors and the
/// target are those of the whole mesh.
///
/// `blockIdName` names a cell array whose interfaces are kept like the boundary, or is empty.
SimplifyResult simplifyVolumeDistributed(TetMesh partition, const std::string& blockIdName,
                                         double reduction, const CollapseOptions& options,
                                         const Progress& progress = {});

}  // namespace tetrascope
