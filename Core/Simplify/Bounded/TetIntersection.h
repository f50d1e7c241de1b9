#pragma once

#include <array>

#include "Core/Geometry/Tetrahedron.h"

namespace tetrascope {

/// The solid that two tetrahedra share. Its corners are the ends of the parts of either's edges
/// that lie in the other. Tolerances follow the small one, so it may be any number of times the
/// smaller.
class TetIntersection {
 public:
  /// One number for each corner of the small tetrahedron, and then of the large one.
  using AtCorners = std::array<double, 8>;

  /// One number for each corner of the solid: the start of each of the 12 edges' parts, then the
  /// end.
  using AtEnds = std::array<double, 24>;

  /// Returns false if they are plainly apart. `noise` is the rounding error of weights in `large`.
  bool find(const Corners& small, const Corners& large, const Barycentric& inLarge, double noise);

  /// Of a function that is linear on each, the difference. It is zero at ends that do not exist.
  AtEnds difference(const Weights& onSmall, const Weights& onLarge) const;

  /// False if the two only touch, or are apart after all.
  bool isSolid() const;

  Weights weightsInSmall(std::size_t end) const;

 private:
  static constexpr std::size_t kEdges = 12;

  void clipEdges();
  AtEnds atEnds(const AtCorners& values) const;

  std::array<AtCorners, 4> inSmall_{};  ///< By weight and corner.
  std::array<AtCorners, 4> inLarge_{};
  Weights onLarge_{};  ///< The weights that count as lying on its faces.
  std::array<double, kEdges> enter_{};
  std::array<double, kEdges> leave_{};
};

}  // namespace tetrascope
