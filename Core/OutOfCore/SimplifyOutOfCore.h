#pragma once

#include "Core/OutOfCore/BuildOutOfCore.h"
#include "Core/Simplify/SimplifyResult.h"

namespace tetrascope {

/// Builds a hierarchy on disk, and simplifies the best cut of it that fits in memory. The errors
/// are estimates, and the cut's boundary may cross itself.
SimplifyResult simplifyOutOfCore(const MeshPieces& pieces, double reduction,
                                 const CollapseOptions& options, const Progress& progress = {});

}  // namespace tetrascope
