#pragma once

#include "Core/Mesh/TetMesh.h"

// Finds the points that are equal up to rounding: they are a few units of the coordinates' last
// place apart, and far nearer than the points of any of their faces are to each other.
namespace tetrascope {

/// Fill values, such as 1e20, are at least this large.
inline constexpr double kSmallestFill = 1e9;

/// A direction that no grid's lines are normal to, so that its points have distinct heights.
inline constexpr Vec3 kSkewDirection{0.53771394, 0.66930817, 0.51274563};

/// Two computations of one number may differ by this fraction of the largest number of their kind.
double roundingFraction(bool singlePrecision);

/// The bounding box of the faces' points.
Box usedBox(const Groups& faces, std::span<const Vec3> points);

/// The distance by which rounding can part two copies of one point, in a mesh within `box`.
double weldTolerance(const TetMesh& mesh, const Box& box);

/// For each point, its distance from the nearest other point of its faces, or else infinity.
std::vector<double> spacingsOf(const Groups& faces, std::span<const Vec3> points);

/// For each point, the first of those that it is near to, or else itself. The list is empty if no
/// two are near. A point with an infinite spacing is near to nothing.
std::vector<Index> firstNearPoints(std::span<const Vec3> points, std::span<const double> spacings,
                                   double tolerance);

/// Moves each of the `candidates` onto the first that differs from it only by the rounding of
/// doubles, such as a sine of pi that is not 0. No bound can resolve so small a move. Appends each
/// point that has moved to `snaps`, with the one that it is now on.
void snapNoise(std::span<const Index> candidates, std::span<Vec3> points,
               std::vector<Simplex<2>>& snaps);

/// Tells the differences between points' values that are too small for any bound to resolve.
class ValueNoise {
 public:
  /// The arrays must outlive this object.
  explicit ValueNoise(std::span<const Array> arrays);

  /// Whether two points agree in all point arrays but the labels, up to such noise.
  bool explains(Index a, Index b) const;

 private:
  std::span<const Array> arrays_;
  std::vector<double> limits_;  ///< By array.
};

}  // namespace tetrascope
