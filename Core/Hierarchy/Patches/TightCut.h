#pragma once

#include "Core/Hierarchy/Cut.h"
#include "Core/Partition/Communicator.h"

namespace tetrascope {

/// A patch's bound is that of its worst spot, so most cells of a cut are far within the limit. This
/// takes a cut with a part of the limit, and spends the rest on bounded collapses. They keep the
/// cut's boundary, its regions and each array's extremes.
///
/// `cut` must be the hierarchy's. Returns nothing if that would not help or does not apply: for a
/// vertex-level model, for a limit that is 0, local, on a cell array or met by the coarsest mesh,
/// and for a budget that the result would exceed. Each rank makes its piece, as a collective call.
std::optional<AdaptedMesh> tightCut(const Hierarchy& hierarchy, Cut& cut,
                                    const AdaptOptions& options, const Communicator& comm,
                                    const Progress& progress);

}  // namespace tetrascope
