#pragma once

#include <memory>
#include <vector>

#include "Core/Hierarchy/Hierarchy.h"
#include "Core/Rendering/PreintegrationTable.h"
#include "Core/Rendering/RankClipRegion.h"
#include "Core/Rendering/View.h"

namespace tetrascope {

/// Still and interactive frames each keep their own cut, so that alternating between them costs
/// nothing.
enum class FrameKind { Still, Interactive };

/// What a frame's cut should achieve.
struct ViewGoal {
  /// The RMS image error over the volume's pixels, in 8-bit colour steps. 0 asks for the original.
  double tolerance = 0;
  std::size_t budget = 0;  ///< The limit on the cells of the drawn patches.
  /// Silhouettes are drawn, so the boundary's shape counts even where it is transparent.
  bool outlined = false;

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
/// ImageErrorEstimate.h), for one channel of a hierarchy. Only `load` is thread-safe.
class ViewDependentCut {
 public:
  virtual ~ViewDependentCut() = default;

  /// Call this before the first `choose`, and whenever the transfer function changes.
  virtual void setPreintegrationTable(const PreintegrationTable& table) = 0;

  /// Sets the memory for patches that are read from a file, including those being drawn.
  virtual void setCacheSize(std::size_t /*bytes*/) {}
  virtual std::size_t cacheInUse() { return 0; }

  /// Lets `FrameCut::drawn` leave out the patches outside the region. The cut itself does not
  /// change.
  virtual void setClipRegion(const RankClipRegion& /*clipRegion*/) {}

  /// Selects the cut for a camera, starting from the last one of the same `kind`.
  virtual FrameCut choose(FrameKind kind, const View& view, const ViewGoal& goal) = 0;

  /// Returns a patch of the last cut, with values for at least the channel's array. Thread-safe.
  virtual std::shared_ptr<const Patch> load(Index patch) = 0;
};

/// The view-dependent cut that suits the hierarchy's model. `hierarchy` must outlive it. With no
/// `channel`, every cell takes the first row of the pre-integration table.
std::unique_ptr<ViewDependentCut> newViewDependentCut(const Hierarchy& hierarchy,
                                                      std::optional<std::size_t> channel);

}  // namespace tetrascope
