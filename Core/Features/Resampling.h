#pragma once

#include <vector>

#include "Core/Mesh/CellLocator.h"

namespace tetrascope {

/// Sets the point arrays of something that lies in a mesh, from all of the mesh's arrays.
class Resampler {
 public:
  /// The mesh must outlive it.
  Resampler(const TetMesh& mesh, std::size_t pointCount);

  /// Sets the points from `first` on. Threads may set different points at once. Labels and values
  /// that are not finite are not blended.
  void set(std::size_t first, std::span<const Location> locations);

  /// A cell array gets " (cells)" after its name if a point array has the same.
  std::vector<Array> release() && { return std::move(arrays_); }

 private:
  const TetMesh& mesh_;
  std::vector<Array> arrays_;
};

/// One component of an array, or kMagnitude, at each vertex. For a cell array it is the mean of the
/// finite values round the vertex, by volume and across seams.
std::vector<double> vertexValues(const TetMesh& mesh, const Array& array, int component);

}  // namespace tetrascope
