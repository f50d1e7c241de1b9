#pragma once

#include <memory>
#include <vector>

#include "Core/Hierarchy/Hierarchy.h"
#include "Core/Rendering/Appearance.h"
#include "Core/Rendering/ConvexRegion.h"
#include "Core/Rendering/View.h"

namespace tetrascope {

/// Still and interactive frames each keep their own cut, so that alternating between them costs
/// nothing.
enum class FrameKind { Still, Interactive };

/// A cut stays while the camera moves, until its error is so many times the tolerance. A greater
/// error means that the budget has been reached.
inline constexpr double kErrorHysteresis = 1.1;

/// What a frame's cut should achieve.
struct ViewGoal {
  /// The RMS image error over the volume's pixels, in 8-bit colour steps. 0 asks for the original.
  double tolerance = 0;
  std::size_t budget = 0;  ///< The limit on the cells of the drawn patches.
  /// Silhouettes are drawn, so the boundary's shape counts even where it is transparent.
  bool outlined = false;
  ConvexRegion clip{};  ///< Nothing outside it is seen.

  bool operator==(const ViewGoal&) const = default;
};

/// The patch numbers of one frame's cut, ascending. A number always stands for the same cells, so
/// it can be a cache key.
struct FrameCut {
  std::vector<Index> all;
  std::vector<Index> drawn;   ///< The patches that may be in view and not transparent.
  double estimatedError = 0;  ///< In the units of `ViewGoal::tolerance`.
};

/// View-dependent refinement: selects a cut for each frame by its estimated image error (see
/// ImageErrorEstimate.h), for some arrays of a hierarchy. Only `load` is thread-safe.
class ViewDependentCut {
 public:
  virtual ~ViewDependentCut() = default;

  /// Call this before the first `choose`, and whenever the appearance changes. Its channels must
  /// stay the same.
  virtual void setAppearance(const Appearance& appearance) = 0;

  /// Sets the memory for patches that are read from a file, including those being drawn.
  virtual void setCacheSize(std::size_t /*bytes*/) {}
  virtual std::size_t cacheInUse() { return 0; }

  /// Lets `FrameCut::drawn` leave out the patches outside the region. The cut itself does not
  /// change.
  virtual void setClipRegion(const ConvexRegion& /*clipRegion*/) {}

  /// Selects the cut for a camera, starting from the last one of the same `kind`.
  virtual FrameCut choose(FrameKind kind, const View& view, const ViewGoal& goal) = 0;

  /// Returns a patch of the last cut, with values for at least the appearance's arrays.
  /// Thread-safe.
  virtual std::shared_ptr<const Patch> load(Index patch) = 0;
};

/// The view-dependent cut that suits the hierarchy's model. `hierarchy` must outlive it. It takes
/// only the channels from `appearance`.
std::unique_ptr<ViewDependentCut> newViewDependentCut(const Hierarchy& hierarchy,
                                                      const Appearance& appearance);

}  // namespace tetrascope
