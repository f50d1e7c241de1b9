#pragma once

#include "Core/Base/Progress.h"
#include "Core/Simplify/Collapse/CollapseOptions.h"
#include "Core/Simplify/SimplifyResult.h"

namespace tetrascope {

/// Removes the fraction `reduction` of the cells by edge collapses in the order of their quadric
/// error (Sondershaus 2007, 4.1), then fits the values to the original. See Coarsener for the
/// engine. The mesh must be positively oriented.
///
/// Keeps the topology of the domain and of its regions, and makes no flat or inverted cell. Throws
/// an Error for an invalid option, and Cancelled when `progress` asks to stop.
SimplifyResult simplifyVolume(const TetMesh& mesh, double reduction, const CollapseOptions& options,
                              const Progress& progress = {});

}  // namespace tetrascope
