#pragma once

#include "Core/Base/Progress.h"
#include "Core/Features/Polylines.h"

namespace tetrascope {

struct StreamlineOptions {
  int gridResolution = 32;  ///< The seeding grid's cells along the region's longest side.
  Box region{};             ///< Where lines start; they may leave it. Empty means everywhere.
  bool seedCriticalPoints = true;
  double stepLength = 0.5;  ///< As a fraction of the cell's extent along the line.
  /// In each direction from the seed, as a multiple of the bounding-box diagonal.
  double maximumLength = 2.5;
};

struct Streamlines {
  /// They have the mesh's arrays, the point array IntegrationTime, which is 0 at the seed, and the
  /// cell array SeedPosition.
  Polylines lines;
  /// The critical points in the region, if they were seeded.
  std::vector<Vec3> criticalPoints;
};

/// Traces streamlines that together cross every cell of a uniform grid that has flow in it
/// (Sondershaus 2007, 7.3.1). It seeds first on small spheres around the critical points, and then
/// in each grid cell that no line has crossed yet.
///
/// `vectors` is one of the mesh's point or cell arrays. Throws an Error unless it has three
/// components, or if an option is out of range.
Streamlines denseStreamlines(const TetMesh& mesh, const Array& vectors,
                             const StreamlineOptions& options, const Progress& progress);

}  // namespace tetrascope
