#pragma once

#include "Core/Base/Progress.h"
#include "Core/Features/Polylines.h"

namespace tetrascope {

struct StreamlineOptions {
  int gridResolution = 32;  ///< Grid cells along the longest side of the region.
  Box region{};             ///< Where lines start; they may leave it. Empty means everywhere.
  bool seedCriticalPoints = true;
  double stepLength = 0.5;     ///< As a fraction of the cell's extent along the line.
  double maximumLength = 2.5;  ///< Each way from the seed, in diagonals of the mesh's box.
};

struct Streamlines {
  /// With the point array IntegrationTime, which is 0 at the seed, and the cell array SeedPosition.
  Polylines lines;
  std::vector<Vec3> criticalPoints;  ///< Those in the region, if they were seeded.
};

/// Streamlines that together cross every grid cell with flow in it (Sondershaus 2007, 7.3.1).
/// `vectors` is one of the mesh's point or cell arrays. Throws an Error unless it has three
/// components.
Streamlines denseStreamlines(const TetMesh& mesh, const Array& vectors,
                             const StreamlineOptions& options, const Progress& progress);

}  // namespace tetrascope
