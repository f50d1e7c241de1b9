#pragma once

#include <atomic>
#include <vector>

#include "Core/Mesh/CellLocator.h"
#include "Core/Simplify/Bounded/FieldBvh.h"
#include "Core/Simplify/Collapse/CollapseConstraint.h"

namespace tetrascope {

/// The limits that every collapse must keep, and what has been learnt about each vertex so far.
class ErrorBoundConstraint {
 public:
  /// `tree` must outlive this object. `distance` is a length.
  ErrorBoundConstraint(const FieldBvh& tree, double distance);

  /// Starts a round with these limits, one per field.
  void begin(std::vector<double> limits);

  const FieldBvh& tree() const { return tree_; }
  const std::vector<double>& limits() const { return limits_; }
  bool hasMoved(Index vertex) const { return moving_[vertex] > 0; }

  std::unique_ptr<CollapseConstraint> newSegmentConstraint();

  /// How far the boundary and the interfaces can have moved.
  double distanceBound() const;

 private:
  class SegmentConstraint;

  const FieldBvh& tree_;
  double rounding_;
  double distance_;
  std::vector<double> limits_;

  /// By vertex: a bound on how far any of its surface faces has moved, before the round and in it.
  std::vector<double> moved_;
  std::vector<std::atomic<double>> moving_;

  /// By vertex: places where removing it has failed. It tends to fail there again, and these few
  /// are quick to try.
  std::vector<std::vector<Location>> witnesses_;
};

}  // namespace tetrascope
