#pragma once

#include "Core/Base/Progress.h"
#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// The space that a mesh fills.
struct Domain {
  double volume = 0;
  TriMesh boundary;  ///< It may still have the seams between blocks or ranks.
};

/// The sum of the cells' volumes.
double volumeOf(const TetMesh& mesh);

Domain domainOf(const TetMesh& mesh);

struct DomainChange {
  double volume = 0;  ///< The gain, as a fraction of the original's volume.
  /// The largest distance between the boundaries that was sampled, in either direction, as a
  /// fraction of the original's diagonal.
  double boundaryError = 0;
};

DomainChange compareDomains(Domain original, Domain result, const Progress& progress);

}  // namespace tetrascope
