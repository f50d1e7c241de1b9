#pragma once

#include <vector>

#include "Core/Base/Progress.h"
#include "Core/Mesh/Mesh.h"

namespace tetrascope {

/// The maximum, root mean square and mean of sampled errors or distances.
struct ErrorStatistics {
  double largest = 0;
  double rms = 0;
  double mean = 0;
};

/// A sampled distance between two meshes, as a length.
struct Distance : ErrorStatistics {
  std::vector<double> atVertices;  ///< From each point of the first mesh to the second.
};

/// Samples the distance between two meshes of line segments or of triangles, in both directions.
/// The largest is taken over vertices and stratified samples, and is a lower bound on the Hausdorff
/// distance. The mean and the RMS are over the samples alone. All are infinite if just one mesh is
/// empty. The number of `samples` in each direction trades time against noise.
template <std::size_t N>
Distance twoSidedDistance(const Mesh<N>& first, const Mesh<N>& second, const Progress& progress,
                          std::size_t samples = 100'000);

}  // namespace tetrascope
