#pragma once

#include "Core/Partition/Communicator.h"
#include "Core/Simplify/Surface/DistanceLimit.h"
#include "Core/Simplify/Surface/SurfaceIntersectionGuard.h"
#include "Core/Simplify/Surface/SurfaceQuadrics.h"
#include "Core/Simplify/Surface/TwoSidedError.h"

namespace tetrascope {

/// A surface and all that must follow its edits.
struct SurfaceState {
  const Communicator& comm;  ///< All its ranks collapse up to one cost.
  const WeldedSurface& input;
  EditableSurface& surface;
  SurfaceQuadrics& quadrics;
  double rounding;
  bool preventSelfIntersection;
  bool closeTunnels;
  std::size_t tunnelsClosed = 0;
  double peakArea = 0;  ///< The area over which a fan's largest distance counts in its cost.
  std::optional<TwoSidedError> error{};
  std::optional<DistanceLimit> limit{};
};

/// Tries edits within one tile, and makes those that pass.
class SurfaceEditor {
 public:
  enum class Verdict { Done, Refused, TooCostly, BeyondTile };

  /// `intersectionGuard` may be null.
  SurfaceEditor(SurfaceState& state, const Tiling& tiling, Index tile,
                SurfaceIntersectionGuard* intersectionGuard);

  /// Collapses the edge opposite a corner, if that costs no more than `maxCost`.
  Verdict collapse(Index corner, float maxCost);

  /// These two need the two-sided error, and are done if they lower it. Distances above the root of
  /// `squaredPeak` count far more than others.
  Verdict move(Index vertex, double squaredPeak);
  Verdict flip(Index u, Index v, double squaredPeak);

  /// Of the last try.
  const Edit& edit() const { return edit_; }
  float cost() const { return cost_; }

 private:
  struct Objective {
    Quadric featureAndArrayError;
    Vec3 origin;
    double peakArea;
  };

  bool placeApex(const Vec3& position);
  bool apexInTile() const { return tiling_.holds(tile_, {edit_.position, edit_.position}); }
  double valueOf(const Objective& objective, const DistanceSums& distances) const;
  double optimize(const Objective& objective, int steps, double hopeless);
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
  TwoSidedError::Outcome spare_;
};

}  // namespace tetrascope
