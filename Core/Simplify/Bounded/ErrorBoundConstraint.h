#pragma once

#include <atomic>
#include <vector>

#include "Core/Simplify/Bounded/SurfaceLimit.h"
#include "Core/Simplify/Bounded/ValueCheck.h"
#include "Core/Simplify/Collapse/EdgeFlips.h"

namespace tetrascope {

/// Vetoes the half-edge collapses and the flips that would break the error bound, or move the
/// surface too far. It holds what lasts from round to round, and makes a constraint for each
/// segment.
///
/// Values and distances are proven against the original, by ValueCheck and SurfaceLimit, so they do
/// not accumulate. The sum of the collapses' fanDistances is a second bound on the distance, which
/// is the tighter one where the surface has hardly moved.
class ErrorBoundConstraint {
 public:
  /// Both references must outlive this object. The boundary and the interfaces may move by
  /// `distance`, a length.
  ErrorBoundConstraint(const Coarsener& coarsener, const BoundedFields& fields, double distance);

  /// Call this before each round of collapses.
  void beginRound();

  /// These two make the constraint for one segment in the current round. It must not outlive this
  /// object. Those of different segments may run in parallel.
  std::unique_ptr<CollapseConstraint> newSegmentConstraint();
  std::unique_ptr<FlipConstraint> newFlipConstraint() const;

  /// A bound on how far the boundary and the interfaces have moved, as a length.
  double distanceBound() const;

 private:
  class SegmentConstraint;
  class WithinErrorLimits;

  const Coarsener& coarsener_;
  const BoundedFields& fields_;
  double rounding_;
  double distance_;
  std::optional<SurfaceLimit> surface_;  ///< Unless the distance is 0.

  /// By vertex: the sum's bound on how far any of its surface faces had moved when the round began.
  std::vector<double> moved_;
  /// By vertex: that bound including the current round's collapses.
  std::vector<std::atomic<double>> moving_;

  /// By vertex: locations in the original at which removing it has broken the limits. It tends to
  /// fail there again, and these few are quick to try.
  std::vector<std::vector<Location>> witnesses_;
};

/// Estimates how many of the original's cells the cells round a vertex cover, from the weight that
/// it has gathered.
inline double coverSizeAt(const Coarsener& coarsener, Index vertex, float weight) {
  constexpr double kCellsPerVertex = 60;
  return kCellsPerVertex * weight / coarsener.originalWeights()[vertex];
}

}  // namespace tetrascope
