#pragma once

#include <string>
#include <vector>

#include "Core/Partition/Communicator.h"
#include "Core/Simplify/SimplifyResult.h"

namespace tetrascope {

enum class SurfaceMetric { TwoSided, Quadric };

struct SurfaceOptions {
  double reduction = 0.9;
  double distance = 1;  ///< The most that the surfaces may differ by, in diagonals.
  SurfaceMetric metric = SurfaceMetric::TwoSided;
  bool preventSelfIntersection = true;
  bool closeTunnels = true;           ///< But only if the target leaves too few triangles for them.
  std::vector<std::string> arrays{};  ///< Those that steer; if empty, all but labels and normals.
  std::vector<std::string> regions{};  ///< Cell arrays whose changes are kept like borders.
  std::vector<std::string> normals{};  ///< Arrays of unit normals.
  float rangeLength = 0.1F;  ///< An error of an array's whole range counts as so many diagonals.
  const Communicator* comm =
      &kSingleRank;  ///< Each of its ranks gives a share of the mesh, and gets one.
};

struct SurfaceResult : Simplified<3> {
  std::size_t targetCells = 0;  ///< `mesh` has more only if no collapse was left to make.
  std::size_t tunnelsClosed = 0;
  double distanceBound = 0;  ///< In diagonals, from any point of either surface to the other.
};

/// Removes triangles by edge collapses, ranked by the two-sided error of Ovreiu et al. 2012 or by
/// quadrics. Points in one place are joined first. Pieces, borders and seams are kept.
/// Throws Cancelled when `progress` asks to stop.
SurfaceResult simplifySurface(TriMesh mesh, const SurfaceOptions& options,
                              const Progress& progress = {});

}  // namespace tetrascope
