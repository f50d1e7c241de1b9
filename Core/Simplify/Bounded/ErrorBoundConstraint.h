#pragma once

#include <atomic>
#include <vector>

#include "Core/Mesh/CellLocator.h"
#include "Core/Simplify/Bounded/FieldBvh.h"
#include "Core/Simplify/Collapse/CollapseConstraint.h"

namespace tetrascope {

/// Vetoes the half-edge collapses that would break the error bound, or move the surface too far. It
/// holds what lasts from round to round, and makes a CollapseConstraint for each segment.
///
/// An ErrorProbe proves each new cell against the original, so field errors do not accumulate. The
/// surface's distance does: each collapse adds its fanDistance.
class ErrorBoundConstraint {
 public:
  /// `tree` is over the original, and must outlive this object. The boundary and the interfaces may
  /// move by `distance`, a length.
  ErrorBoundConstraint(const FieldBvh& tree, double distance);

  /// Starts a round with these limits, one for each field, as from limitsOf.
  void begin(std::vector<double> limits);

  const FieldBvh& tree() const { return tree_; }
  const std::vector<double>& limits() const { return limits_; }

  /// Whether any surface face at the vertex may have moved.
  bool hasMoved(Index vertex) const { return moving_[vertex] > 0; }

  /// The constraint for one segment in the current round. It must not outlive this object. Those of
  /// different segments may run in parallel.
  std::unique_ptr<CollapseConstraint> newSegmentConstraint();

  /// A bound on how far the boundary and the interfaces have moved, as a length.
  double distanceBound() const;

 private:
  class SegmentConstraint;

  const FieldBvh& tree_;
  double rounding_;
  double distance_;
  std::vector<double> limits_;

  /// By vertex: a bound on how far any of its surface faces had moved when the round began.
  std::vector<double> moved_;
  /// By vertex: that bound including the current round's collapses.
  std::vector<std::atomic<double>> moving_;

  /// By vertex: locations in the original at which removing it has broken the limits. It tends to
  /// fail there again, and these few are quick to try.
  std::vector<std::vector<Location>> witnesses_;
};

}  // namespace tetrascope
