#pragma once

#include "Core/Simplify/Collapse/Snapshot.h"

namespace tetrascope {

/// Moves the interior vertices of a simplified mesh so that the steering arrays come closer to
/// their samples, by Gauss-Newton steps that alternate with fits of the values. Collapses could
/// only estimate that error.
///
/// It does nothing unless the placement is Optimal and all steering arrays have samples.
/// `takeSnapshot` must return one of the coarsener's present cells.
void relocateVertices(Coarsener& coarsener,
                      const std::function<std::unique_ptr<Snapshot>()>& takeSnapshot,
                      const Progress& progress);

}  // namespace tetrascope
