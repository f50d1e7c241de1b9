#pragma once

#include <functional>
#include <map>

#include "Core/Simplify/Collapse/CollapseOptions.h"
#include "Core/Simplify/Collapse/EdgeCollapseMesh.h"

namespace tetrascope {

/// How much volume one segment's collapses may gain or lose in one round, for the domain and for
/// each region. Gains and losses cancel, and every prefix of the collapses stays within it.
class VolumeAllowance {
 public:
  /// Whether a collapse on the surface fits. The edge must have just passed keepsTopology.
  bool admits(const EdgeCollapseMesh& mesh, Index kept, Index removed, const Vec3& position);

  /// Books the collapse that was last admitted.
  void spend();

  /// Whether any collapse has not fitted.
  bool hasRefused() const { return hasRefused_; }

 private:
  friend class VolumeBudget;

  /// The least and the greatest change that is left, by region; kNone stands for the domain.
  std::map<Index, Range> accounts_;
  std::vector<std::pair<Index, double>> changes_;
  bool hasRefused_ = false;
};

/// Keeps the domain's volume within CollapseOptions::maxVolumeChange of the original's, and each
/// region's within that or 1%, whichever is more.
///
/// Segments are simplified independently, so each round divides what is left between them, in
/// proportion to the volume of their cells at the surface. Finely meshed features get little, and
/// cannot be spent on the far field.
class VolumeBudget {
 public:
  /// The cells at the start of a round.
  struct Round {
    std::span<const Tet> tets;
    const VertexTable& vertices;
    const Groups& segments;
    std::function<Index(Index)> regionOf;  ///< Empty if there are no regions.
  };

  /// Returns an allowance for each segment. The first call takes the regions' volumes as the ones
  /// to keep. This is a collective call.
  std::vector<VolumeAllowance> divide(const Round& round, const CollapseOptions& options);

 private:
  std::map<Index, double> firstVolumes_;
};

}  // namespace tetrascope
