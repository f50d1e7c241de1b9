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

/// Inserts the centres at which an array starts out beyond its smallest limit. This is a collective
/// call.
void insertCentresBeyondLimits(TetMesh& mesh, const BoundedOptions& options,
                               const Communicator& comm);

/// The fields that the options bound, with no limits yet. The locator must outlive them. If there
/// are `scales`, they replace those of limits that follow the value.
BoundedFields boundedFieldsOf(const CellLocator& original, const CollapseOptions& collapse,
                              const BoundedOptions& options, LimitScales scales = {});

/// Sets the fields' limits for one of the options' errors.
void setLimits(BoundedFields& fields, double error, const BoundedOptions& options);

/// Returns `makeLevel(error, progress)` for each of the options' errors, in ascending order.
std::vector<BoundedLevel> makeLevels(
    const BoundedOptions& options, const Progress& progress,
    const std::function<BoundedLevel(double, const Progress&)>& makeLevel);

/// Runs a Coarsener's rounds under an ErrorBoundConstraint, with edge flips between slow rounds.
class BoundedCoarsener {
 public:
  /// The `fields` are those of the coarsener's original. The boundary may move by `distance`, a
  /// length. All references must outlive this object.
  BoundedCoarsener(Coarsener& coarsener, const BoundedFields& fields, Strategy strategy,
                   double distance);

  /// One round of collapses within the fields' present limits, down to at least `target` cells.
  /// This is a collective call.
  void runRound(std::size_t target, bool startsWithFlips, const Progress& progress);

  /// Runs rounds until `target` cells are left or the rounds
  /// stall. Unless it is `thorough`, it stops after the first slow round. This is a collective
  /// call.
  void coarsen(std::size_t target, bool thorough, const Progress& progress);

  /// A bound on how far the boundary has moved on any rank, as a length.
  double allReduceDistanceMoved() const {
    return coarsener_.options().comm->allReduceMax(constraint_.distanceBound());
  }

 private:
  Coarsener& coarsener_;
  Strategy strategy_;
  ErrorBoundConstraint constraint_;
};

}  // namespace tetrascope
