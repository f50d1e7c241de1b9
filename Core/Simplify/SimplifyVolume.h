#pragma once

#include "Core/Simplify/Options.h"
#include "Core/Simplify/SimplifyResult.h"
#include "Core/Support/Progress.h"

namespace tetrascope {

/// Removes the fraction `reduction` of the cells by edge collapses in the order of their quadric
/// error (Sondershaus 2007, 4.1). The mesh must be positively oriented.
///
/// Keeps the topology of the domain and of its regions, and makes no flat or inverted cell.
/// Throws Cancelled when `progress` asks to stop.
SimplifyResult simplifyVolume(const TetMesh& mesh, double reduction, const CollapseOptions& options,
                              const Progress& progress = {});

/// The same for a mesh that is distributed over the options' team. The errors and the target are
/// the whole mesh's. `blockIdName` is a cell array whose changes are kept like boundaries, if any.
SimplifyResult simplifyTogether(TetMesh share, const std::string& blockIdName, double reduction,
                                const CollapseOptions& options, const Progress& progress = {});

}  // namespace tetrascope
