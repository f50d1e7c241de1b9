#pragma once

#include <string>
#include <vector>

#include "Core/Base/Progress.h"
#include "Core/Error/ErrorLimits.h"
#include "Core/Partition/Communicator.h"
#include "Core/Simplify/SimplifyResult.h"

namespace tetrascope {

struct PlanarOptions {
  /// Those that are bounded. If empty, the point arrays but the labels, or else the cell arrays.
  std::vector<std::string> arrays{};
  double error = 0.01;
  ErrorUnits units = ErrorUnits::FractionOfRange;
  bool elevate = false;  ///< Make the first bounded scalar the coordinate along the normal.
  const Communicator* comm =
      &kSingleRank;          ///< Each of its ranks gives a share of the mesh, and gets one.
  std::string blockArray{};  ///< A cell array whose changes are kept where ranks meet, if any.
};

struct PlanarResult : Simplified<3> {
  std::vector<ArrayBound> bounds;  ///< At the original's points, or for a cell array everywhere.
};

/// Removes vertices of a planar mesh while every original point stays within the error (Schikore
/// and Bajaj 1995). The domain keeps its shape, and so does the area where an array is NaN.
///
/// Throws an Error if a connected part is not planar, and Cancelled when `progress` asks to stop.
PlanarResult simplifyPlanar(TriMesh mesh, const PlanarOptions& options,
                            const Progress& progress = {});

}  // namespace tetrascope
