#pragma once

#include <string>
#include <vector>

#include "Core/Partition/Communicator.h"
#include "Core/Simplify/SimplifyResult.h"

namespace tetrascope {

/// What orders the collapses: distances measured both ways between the two surfaces
/// (TwoSidedError), or the faster quadric error metric alone (SurfaceQuadrics).
enum class SurfaceMetric { TwoSided, Quadric };

struct SurfaceOptions {
  double reduction = 0.9;  ///< The fraction of the triangles to remove.
  /// The limit on the Hausdorff distance, as a fraction of the bounding-box diagonal. 1 means none.
  double distance = 1;
  SurfaceMetric metric = SurfaceMetric::TwoSided;
  bool preventSelfIntersection = true;
  /// Lets tunnels close, but only if the target leaves too few triangles for them.
  bool closeTunnels = true;
  /// The steering arrays. If empty, all except labels and normals.
  std::vector<std::string> arrays{};
  /// Cell arrays whose interfaces are preserved like boundaries.
  std::vector<std::string> regions{};
  std::vector<std::string> normals{};  ///< Arrays of unit normals, which are renormalized.
  /// The weight of the arrays against the shape: an error of an array's whole range width counts as
  /// a distance of this fraction of the bounding-box diagonal.
  float rangeLength = 0.1F;
  /// Each of its ranks passes its partition of the mesh, and gets one back.
  const Communicator* comm = &kSingleRank;
};

struct SurfaceResult : Simplified<3> {
  std::size_t targetCells = 0;  ///< The result has more only if no valid collapse was left.
  std::size_t tunnelsClosed = 0;
  /// A bound on the Hausdorff distance between the result and the input, as a fraction of the
  /// bounding-box diagonal.
  double distanceBound = 0;
};

/// Simplifies a triangle mesh by edge collapses, ordered by the two-sided error of Ovreiu et al.
/// 2012 or by quadrics. Coincident points are welded first. Connected components, boundaries and
/// seams are preserved.
///
/// It is collective over `options.comm`. Throws an Error for invalid options, and Cancelled when
/// `progress` asks to stop.
SurfaceResult simplifySurface(TriMesh mesh, const SurfaceOptions& options,
                              const Progress& progress = {});

}  // namespace tetrascope
