#pragma once

#include <vector>

#include "Core/Error/SampledError.h"

namespace tetrascope {

/// A simplified mesh, with its sampled errors against the original.
template <std::size_t N>
struct Simplified {
  Mesh<N> mesh;
  std::vector<SampledError> errors;  ///< One per array, in its units; no samples for labels.
};

/// The numbers of vertices that no collapse may move or remove, by the cause.
struct KeptVertices {
  std::size_t atFaults = 0;  ///< At flat, inverted or overlapping cells, or non-manifold spots.
  std::size_t atNonFinite = 0;
  std::size_t atJumps = 0;  ///< On seams that could not be welded.
  std::size_t atHubs = 0;

  KeptVertices operator+(const KeptVertices& other) const {
    return {atFaults + other.atFaults, atNonFinite + other.atNonFinite, atJumps + other.atJumps,
            atHubs + other.atHubs};
  }
};

/// A simplified volume, with the number of cells that was asked for.
struct SimplifyResult : Simplified<4> {
  std::size_t targetCells = 0;   ///< `mesh` has more only if no collapse was left to make.
  bool limitedByVolume = false;  ///< The limit on volume refused some of the last collapses.
  KeptVertices keptVertices{};   ///< Counted only if the target was missed.
};

/// A proven bound on one array's error.
struct ArrayBound {
  std::size_t array = 0;  ///< The array's index in the mesh.
  double bound = 0;       ///< In the array's units.
};

}  // namespace tetrascope
