#pragma once

#include "Core/Simplify/Bounded/ErrorBoundConstraint.h"
#include "Core/Simplify/Bounded/SimplifyBounded.h"
#include "Core/Simplify/Collapse/Coarsener.h"

namespace tetrascope {

// This header has the steps that are common to simplifyBounded and simplifyBoundedDistributed.

/// The most tetrahedra in a segment of the bounded simplifier.
inline constexpr std::size_t kBoundedSegmentSize = 16384;

/// How far rounding may put a measured distance off, as a fraction of the bounding-box diagonal.
inline constexpr double kDistanceSlack = 1e-12;

/// Throws an Error that names the property, if an option is out of range.
void checkBoundedOptions(const BoundedOptions& options);

/// The settings with which the collapse engine serves the bounded simplifier.
CollapseOptions collapseOptionsFor(const BoundedOptions& options);

/// How far the boundary may move, as a length, in a mesh whose bounding box has this diagonal.
double allowedDistance(const BoundedOptions& options, double diagonal);

/// Returns `makeLevel(error, progress)` for each of the options' errors, in ascending order.
std::vector<BoundedLevel> makeLevels(
    const BoundedOptions& options, const Progress& progress,
    const std::function<BoundedLevel(double, const Progress&)>& makeLevel);

/// Runs a Coarsener's rounds under an ErrorBoundConstraint, with edge flips between slow rounds.
class BoundedCoarsener {
 public:
  /// `mesh` is the coarsener's original. The boundary may move by `distance`, a length. All
  /// references must outlive this object.
  BoundedCoarsener(const TetMesh& mesh, Coarsener& coarsener, const CollapseOptions& collapse,
                   const BoundedOptions& options, double distance);

  /// Collapses edges within `error` until `target` cells are left or the rounds stall. Unless it is
  /// `thorough`, it stops after the first slow round. This is a collective call.
  void coarsen(double error, std::size_t target, bool thorough, const Progress& progress);

  /// A bound on how far the boundary has moved on any rank, as a length.
  double allReduceDistanceMoved() const {
    return collapse_.comm->allReduceMax(constraint_.distanceBound());
  }

  /// The tree over the original, for proveBounds.
  const FieldBvh& tree() const { return tree_; }

 private:
  Coarsener& coarsener_;
  const CollapseOptions& collapse_;
  const BoundedOptions& options_;
  FieldBvh tree_;
  ErrorBoundConstraint constraint_;
};

}  // namespace tetrascope
