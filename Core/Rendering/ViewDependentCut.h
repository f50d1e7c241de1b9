#pragma once

#include <memory>
#include <vector>

#include "Core/Hierarchy/Hierarchy.h"
#include "Core/Rendering/PreintegrationTable.h"
#include "Core/Rendering/RankClipRegion.h"
#include "Core/Rendering/View.h"

namespace tetrascope {

/// Still and interactive frames keep a cut each, so that taking turns costs nothing.
enum class FrameKind { Still, Interactive };

struct ViewGoal {
  double tolerance = 0;    ///< RMS over the volume's pixels, in 8-bit steps. 0: the original.
  std::size_t budget = 0;  ///< For the cells of the drawn patches.
  bool outlined = false;   ///< The boundary's shape then counts even where nothing is shown.

  bool operator==(const ViewGoal&) const = default;
};

/// The patches of a cut, ascending. A number always stands for the same cells.
struct FrameCut {
  std::vector<Index> all;
  std::vector<Index> drawn;   ///< Those that may be in view and not transparent.
  double estimatedError = 0;  ///< In the units of `tolerance`.
};

/// Follows a camera with cuts for pictures of one channel.
class ViewDependentCut {
 public:
  virtual ~ViewDependentCut() = default;

  /// Must come before the first cut.
  virtual void setTransferTable(const PreintegrationTable& table) = 0;

  /// For patches that are read from a file, those being drawn included.
  virtual void setCacheSize(std::size_t /*bytes*/) {}
  virtual std::size_t cacheInUse() { return 0; }

  /// The cut stays the same, but patches that lie outside need not be drawn.
  virtual void setClipRegion(const RankClipRegion& /*clipRegion*/) {}

  virtual FrameCut choose(FrameKind kind, const View& view, const ViewGoal& goal) = 0;

  /// A patch of the last cut, with values for at least the channel's array. Safe for threads.
  virtual std::shared_ptr<const Patch> load(Index patch) = 0;
};

/// The view-dependent cut that suits the hierarchy's model. `hierarchy` must outlive it. With no
/// `channel`, every cell takes the first row of the pre-integration table.
std::unique_ptr<ViewDependentCut> newViewDependentCut(const Hierarchy& hierarchy,
                                                      std::optional<std::size_t> channel);

}  // namespace tetrascope
