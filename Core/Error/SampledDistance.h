#pragma once

#include <vector>

#include "Core/Base/Progress.h"
#include "Core/Mesh/Mesh.h"

namespace tetrascope {

struct ErrorStatistics {
  double largest = 0;
  double rms = 0;
  double mean = 0;
};

struct Distance : ErrorStatistics {
  std::vector<double> atVertices;  ///< From each point of the first mesh to the second.
};

/// Samples the distance between two sets of lines or of triangles, both ways: the largest at
/// vertices and at evenly spread places, and the means over those places. It is infinite if just
/// one mesh is empty.
template <std::size_t N>
Distance twoSidedDistance(const Mesh<N>& first, const Mesh<N>& second, const Progress& progress);

}  // namespace tetrascope
