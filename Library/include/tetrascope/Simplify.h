#pragma once

#include "tetrascope/MeshData.h"
#include "tetrascope/Options.h"

// Both functions split the volume cells into tetrahedra, and collapse edges on all cores. The
// result has the input's blocks and arrays. Its field data has RMSError_<array>,
// MaximumError_<array>, VolumeChange and BoundaryError.
namespace tetrascope {

struct SimplifyOptions {
  /// The arrays that steer the work, or are bounded. If it is empty, all but the labels are.
  std::vector<std::string> arrays{};
  /// Takes each cell array as samples at the cells' centres, and returns it as a point array. That
  /// gives far fewer cells for a finite-volume solver's values than keeping their steps does.
  bool linearCellValues = false;
  /// Surface blocks that lie on the volume's boundary are simplified with it.
  bool keepBoundaryPatches = true;
  Regions regions{};
};

struct TargetSize {
  std::size_t cells = 0;               ///< The number of tetrahedra to keep.
  double reduction = 0.9;              ///< If that is 0, the fraction of them to remove.
  double maximumVolumeChange = 0.001;  ///< The fraction that the domain may gain or lose.
};

/// The best mesh of a size. If that would damage the domain, it stops short, with a warning.
TETRASCOPE_API MeshData simplifyToSize(const MeshData& mesh, const TargetSize& size,
                                       const SimplifyOptions& options = {},
                                       const Monitor& monitor = {});

struct TargetError {
  ErrorLimits limits;
  /// How far the boundary may move, as a fraction of the bounding-box diagonal.
  double maximumDistance = 0;
};

/// A small mesh whose errors are proven to be within the limits, at every position that both meshes
/// contain. It also has ErrorBound_<array>, which includes any such bound that the input carries.
TETRASCOPE_API MeshData simplifyToError(const MeshData& mesh, const TargetError& target,
                                        const SimplifyOptions& options = {},
                                        const Monitor& monitor = {});

}  // namespace tetrascope
