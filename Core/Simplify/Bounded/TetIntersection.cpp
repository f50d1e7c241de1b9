#include "Core/Simplify/Bounded/TetIntersection.h"

#include <algorithm>

#include "Core/Platform/Vectorize.h"

namespace tetrascope {
namespace {

/// The index in AtCorners of one end of an edge. The small tetrahedron's six edges come first.
constexpr std::size_t cornerOf(std::size_t edge, int end) {
  return edge / 6 * 4 + kEdgeCorners[edge % 6][end];
}

double highest(const double* four) {
  return std::max(std::max(four[0], four[1]), std::max(four[2], four[3]));
}
double lowest(const double* four) {
  return std::min(std::min(four[0], four[1]), std::min(four[2], four[3]));
}

}  // namespace

inline void TetIntersection::clipEdges() {
  enter_.fill(0);
  leave_.fill(1);
  for (int face = 0; face < 4; ++face) {
    std::array<double, kEdges> from;
    std::array<double, kEdges> to;
#pragma GCC unroll 12
    for (std::size_t edge = 0; edge < kEdges; ++edge) {
      const AtCorners& weights = edge < 6 ? inLarge_[face] : inSmall_[face];
      const double tolerance = edge < 6 ? onLarge_[face] : kBarycentricTolerance;
      from[edge] = weights[cornerOf(edge, 0)] + tolerance;
      to[edge] = weights[cornerOf(edge, 1)] + tolerance;
    }
    // The clipping has no branches. An edge that is wholly outside a face enters at 1 and leaves at
    // 0, and one that is wholly inside does the reverse.
#pragma GCC unroll 1
    for (std::size_t edge = 0; edge < kEdges; ++edge) {
      constexpr double kTiny = std::numeric_limits<double>::min();
      const double outAtStart = (std::abs(from[edge]) - from[edge]) / 2;
      const double outAtEnd = (std::abs(to[edge]) - to[edge]) / 2;
      enter_[edge] =
          std::max(enter_[edge], outAtStart / (outAtStart + (to[edge] + outAtEnd) + kTiny));
      leave_[edge] =
          std::min(leave_[edge], 1 - outAtEnd / (outAtEnd + (from[edge] + outAtStart) + kTiny));
    }
  }
}

TETRASCOPE_VECTORIZED bool TetIntersection::find(const Corners& small, const Corners& large,
                                                 const Barycentric& inLarge, double noise) {
  for (int corner = 0; corner < 4; ++corner) {
    const Weights weights = inLarge(small[corner]);
    for (int i = 0; i < 4; ++i) inLarge_[i][corner] = weights[i];
  }
  int within = 0;
  for (int i = 0; i < 4; ++i) {
    const double high = highest(inLarge_[i].data());
    onLarge_[i] = kBarycentricTolerance * std::min(high - lowest(inLarge_[i].data()), 1.0) + noise;
    within += int{high > onLarge_[i]};
  }
  if (within < 4) return false;

  const Barycentric inSmall(small);
  for (int corner = 0; corner < 4; ++corner) {
    const Weights weights = inSmall(large[corner]);
    for (int i = 0; i < 4; ++i) inSmall_[i][4 + corner] = weights[i];
    inSmall_[corner][corner] = inLarge_[corner][4 + corner] = 1;
  }
  for (int i = 0; i < 4; ++i) within += int{highest(&inSmall_[i][4]) > kBarycentricTolerance};
  if (within < 8) return false;
  clipEdges();
  return true;
}

/// Interpolates a linear function, given at the eight corners, at the ends of the clipped edges.
inline TetIntersection::AtEnds TetIntersection::atEnds(const AtCorners& values) const {
  AtEnds ends;
#pragma GCC unroll 12
  for (std::size_t edge = 0; edge < kEdges; ++edge) {
    const auto exists = static_cast<double>(enter_[edge] <= leave_[edge]);
    const double start = exists * values[cornerOf(edge, 0)];
    const double rise = exists * values[cornerOf(edge, 1)] - start;
    ends[edge] = start + enter_[edge] * rise;
    ends[kEdges + edge] = start + leave_[edge] * rise;
  }
  return ends;
}

TETRASCOPE_VECTORIZED TetIntersection::AtEnds TetIntersection::difference(
    const Weights& onSmall, const Weights& onLarge) const {
  AtCorners values;
  values.fill(onSmall[0] - onLarge[0]);
  for (int i = 1; i < 4; ++i) {
    for (std::size_t corner = 0; corner < values.size(); ++corner)
      values[corner] += inSmall_[i][corner] * (onSmall[i] - onSmall[0]) -
                        inLarge_[i][corner] * (onLarge[i] - onLarge[0]);
  }
  return atEnds(values);
}

/// If the cells only touch, their intersection lies against one of their faces, and is no thicker
/// than a few tolerances.
bool TetIntersection::isSolid() const {
  constexpr double kThin = 4;
  for (int i = 0; i < 4; ++i) {
    if (std::ranges::max(atEnds(inSmall_[i])) <= kThin * kBarycentricTolerance ||
        std::ranges::max(atEnds(inLarge_[i])) <= kThin * onLarge_[i])
      return false;
  }
  return true;
}

Weights TetIntersection::weightsInSmall(std::size_t end) const {
  return {atEnds(inSmall_[0])[end], atEnds(inSmall_[1])[end], atEnds(inSmall_[2])[end],
          atEnds(inSmall_[3])[end]};
}

}  // namespace tetrascope
