#pragma once

#include "Core/Partition/Communicator.h"
#include "Core/Simplify/Surface/DistanceLimit.h"
#include "Core/Simplify/Surface/SurfaceIntersectionGuard.h"
#include "Core/Simplify/Surface/SurfaceQuadrics.h"
#include "Core/Simplify/Surface/TwoSidedError.h"

namespace tetrascope {

/// A surface, and all the structures that must follow its edits.
struct SurfaceState {
  const Communicator& comm;  ///< All of its ranks collapse edges up to one common cost.
  const WeldedSurface& input;
  EditableSurface& surface;
  SurfaceQuadrics& quadrics;
  double rounding;  ///< The coordinates' rounding error, in the mesh's units.
  bool preventSelfIntersection;
  bool closeTunnels;
  std::size_t tunnelsClosed = 0;
  /// The weight of a fan's largest squared distance in its cost, as an area in the unit frame.
  double peakArea = 0;
  std::optional<TwoSidedError> error{};  ///< Absent for the quadric metric.
  std::optional<DistanceLimit> limit{};  ///< Absent if the distance is not limited.
};

/// Tries edits within one tile, and applies those that pass all checks. Each thread has its own.
class SurfaceEditor {
 public:
  /// BeyondTile means that the edit must be tried again in a larger tile.
  enum class Verdict { Done, Refused, TooCostly, BeyondTile };

  /// `intersectionGuard` may be null.
  SurfaceEditor(SurfaceState& state, const Tiling& tiling, Index tile,
                SurfaceIntersectionGuard* intersectionGuard);

  /// Collapses the edge opposite a corner, if that costs no more than `maxCost`. With the two-sided
  /// error, the new vertex's position is optimized by damped Gauss-Newton steps.
  Verdict collapse(Index corner, float maxCost);

  /// A move or a flip needs the two-sided error, and is applied only if it lowers that. Squared
  /// distances above `squaredPeak` count far more than others.
  Verdict move(Index vertex, double squaredPeak);
  Verdict flip(Index u, Index v, double squaredPeak);

  /// The edit that was tried last, and the cost of the last collapse that was tried.
  const Edit& edit() const { return edit_; }
  float cost() const { return cost_; }

 private:
  /// What an edit minimizes: the summed squared distances, plus `peakArea` times the squared peak,
  /// plus a quadric about `origin`.
  struct Objective {
    Quadric featureAndArrayError;
    Vec3 origin;
    double peakArea;
  };

  bool placeApex(const Vec3& position);
  bool apexInTile() const { return tiling_.holds(tile_, {edit_.position, edit_.position}); }
  double valueOf(const Objective& objective, const DistanceSums& distances) const;
  double optimize(const Objective& objective, int steps, double giveUpAbove);
  Objective polishing(std::span<const Index> corners, double squaredPeak) const;
  Verdict pinch(Index corner, float maxCost);
  bool commit();

  SurfaceState& state_;
  const Tiling& tiling_;
  Index tile_;
  SurfaceIntersectionGuard* intersectionGuard_;
  std::optional<TwoSidedError::Trial> trial_;
  std::optional<DistanceLimit::Check> check_;
  Edit edit_;
  float cost_ = 0;
  TwoSidedError::Outcome outcome_;
  TwoSidedError::Outcome candidate_;
};

}  // namespace tetrascope
