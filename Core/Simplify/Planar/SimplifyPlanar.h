#pragma once

#include <string>
#include <vector>

#include "Core/Base/Progress.h"
#include "Core/Error/ArrayLimits.h"
#include "Core/Partition/Communicator.h"
#include "Core/Simplify/SimplifyResult.h"

namespace tetrascope {

struct PlanarOptions {
  /// The arrays whose errors are bounded. If empty, all point arrays except labels, or the cell
  /// arrays if there is no such point array.
  std::vector<std::string> arrays{};
  double error = 0.01;  ///< The limit for each of them, in `units`.
  ErrorUnits units = ErrorUnits::FractionOfRange;
  /// Makes the first bounded scalar point array the coordinate along the normal, as for a terrain.
  bool elevate = false;
  /// Each of its ranks passes its partition of the mesh, and gets one back.
  const Communicator* comm = &kSingleRank;
  /// The cell array, if any, that tells blocks apart. Its interfaces are preserved when triangles
  /// migrate between ranks.
  std::string blockArray{};
  OwnLimits ownLimits{};  ///< They replace `error`, and their arrays are bounded in any case.
};

struct PlanarResult : Simplified<3> {
  /// One per bounded array. It holds at the original's points, or for a cell array everywhere.
  std::vector<ArrayBound> bounds;
};

/// Removes vertices of a planar mesh for as long as every original point stays within the error
/// (Schikore and Bajaj 1995). The domain keeps its shape, and so does the area where an array is
/// NaN.
///
/// It is collective over `options.comm`. Throws an Error if a connected part is not planar, and
/// Cancelled when `progress` asks to stop.
PlanarResult simplifyPlanar(TriMesh mesh, const PlanarOptions& options,
                            const Progress& progress = {});

}  // namespace tetrascope
