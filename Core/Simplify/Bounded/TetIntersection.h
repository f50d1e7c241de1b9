#pragma once

#include <array>

#include "Core/Geometry/Tetrahedron.h"

namespace tetrascope {

/// The corners of the convex intersection of two tetrahedra. They are found by clipping each one's
/// six edges against the other's faces, as in Cyrus-Beck clipping: they are the ends of the parts
/// that remain. Tolerances follow the small tetrahedron, so it may be any number of times smaller
/// than the large one.
class TetIntersection {
 public:
  /// One number for each corner of the small tetrahedron, and then of the large one.
  using AtCorners = std::array<double, 8>;

  /// One number for each possible corner of the intersection: the starts of the 12 clipped edges,
  /// and then their ends.
  using AtEnds = std::array<double, 24>;

  /// Computes the intersection, which the other methods then query. Returns false if the plane of a
  /// face separates the two. `inLarge` is the barycentric map of `large`, and `noise` is its
  /// rounding error.
  bool find(const Corners& small, const Corners& large, const Barycentric& inLarge, double noise);

  /// The difference between two linear functions, each given at its tetrahedron's corners, at the
  /// corners of the intersection. It is zero for edges that were clipped away.
  AtEnds difference(const Weights& onSmall, const Weights& onLarge) const;

  /// Whether the intersection has volume: false if the two only touch, or are apart after all.
  bool isSolid() const;

  /// The barycentric coordinates in the small tetrahedron of one corner, numbered as in AtEnds.
  Weights weightsInSmall(std::size_t end) const;

 private:
  static constexpr std::size_t kEdges = 12;

  void clipEdges();
  AtEnds atEnds(const AtCorners& values) const;

  /// The barycentric coordinates of all eight corners in each tetrahedron, by coordinate and
  /// corner.
  std::array<AtCorners, 4> inSmall_{};
  std::array<AtCorners, 4> inLarge_{};
  Weights onLarge_{};  ///< For each face of the large one, the tolerance for lying on it.
  /// The fractions at which each clipped edge starts and ends.
  std::array<double, kEdges> enter_{};
  std::array<double, kEdges> leave_{};
};

}  // namespace tetrascope
