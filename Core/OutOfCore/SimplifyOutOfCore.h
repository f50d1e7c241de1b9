#pragma once

#include "Core/Error/DomainChange.h"
#include "Core/OutOfCore/BuildOutOfCore.h"
#include "Core/Simplify/SimplifyResult.h"

namespace tetrascope {

struct OutOfCoreResult : SimplifyResult {
  DomainChange domainChange;
};

/// Like simplifyVolume, for a mesh that does not fit in memory. It builds a hierarchy on disk, and
/// simplifies the best cut of it that fits. The errors are estimates that combine both steps, and
/// the cut's boundary may cross itself.
OutOfCoreResult simplifyOutOfCore(const MeshPieces& pieces, const SizeTarget& size,
                                  const CollapseOptions& options, const Progress& progress = {});

}  // namespace tetrascope
