#pragma once

#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// Finds the points that are equal up to rounding: they are a few units of the coordinates' last
/// place apart, and far nearer than the points of any of their cells are to each other.
class NearPoints {
 public:
  /// It reads only the mesh's points, which must outlive it.
  explicit NearPoints(const TetMesh& mesh);

  /// Notes the size of one cell. Points that are in none are near to nothing.
  void addCell(std::span<const Index> points);

  /// For each point, the first of those that it is near to, or else itself.
  std::vector<Index> firsts() const;

 private:
  const TetMesh& mesh_;
  std::vector<double> squaredSizes_;  ///< By point: its distance from its nearest neighbour.
};

/// Makes the points of separate parts that are equal up to rounding exactly equal, and their values
/// too, so that weldParts joins them. Values that truly differ stay as they are, with one
/// exception: if the parts are loose cells, an array that is not among the `steering` ones takes
/// the mean of its values there.
///
/// Returns each array's values before the change, or nothing if there was none.
std::vector<Array> snapSeams(TetMesh& mesh, std::span<const std::size_t> steering);

}  // namespace tetrascope
