#pragma once

#include <vector>

#include "Core/Mesh/CellLocator.h"

namespace tetrascope {

/// Interpolates all of a mesh's arrays at given locations, into point arrays of the same types.
class Resampler {
 public:
  /// Allocates the arrays for `pointCount` points. `mesh` must outlive this object.
  Resampler(const TetMesh& mesh, std::size_t pointCount);

  /// Sets one point per location, from `first` on. Threads may set different points at once.
  /// Labels, and values whose blend is not finite, are taken from the nearest vertex.
  void set(std::size_t first, std::span<const Location> locations);

  /// Returns the arrays. A cell array gets " (cells)" after its name if a point array has the same
  /// name.
  std::vector<Array> release() && { return std::move(arrays_); }

 private:
  const TetMesh& mesh_;
  std::vector<Array> arrays_;
};

/// One component of an array, or its magnitude (kMagnitude), at each vertex. For a cell array it is
/// the volume-weighted mean of the finite values around the vertex and its coincident points, or
/// NaN if there are none.
std::vector<double> vertexValues(const TetMesh& mesh, const Array& array, int component);

}  // namespace tetrascope
