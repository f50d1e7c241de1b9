#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>

#include "Core/Hierarchy/ViewCut.h"
#include "Representations/Scene/DrawList.h"
#include "Representations/Scene/PatchCache.h"

namespace tetrascope {

/// Still and interactive frames keep a cut each, so that taking turns costs nothing.
enum class FrameKind { Still, Interactive };

/// One channel of one hierarchy, and what has been worked out for drawing it so far.
class VolumeScene {
 public:
  struct Frame {
    ViewCut cut;
    std::vector<Index> listed;  ///< The patches in `list`.
    std::shared_ptr<const DrawList> list;
    std::vector<std::shared_ptr<const DrawList>> parts;
  };

  VolumeScene(std::shared_ptr<const Hierarchy> hierarchy, std::optional<std::size_t> channel);

  bool shows(const Hierarchy& hierarchy, std::optional<std::size_t> channel) const {
    return hierarchy_.get() == &hierarchy && channel_ == channel;
  }
  const UnitFrame& unitFrame() const { return unitFrame_; }
  /// The patches that are being drawn count towards it.
  void setCacheSize(std::size_t bytes) { cacheSize_ = bytes; }

  /// Must come before the first frame.
  void setTransferTable(std::shared_ptr<const TransferTable> table);

  /// The list stays the same object for as long as the cut does.
  const Frame& prepare(FrameKind kind, const View& view, const ViewGoal& goal);

 private:
  void lookAhead(const View& view);
  std::shared_ptr<const DrawList> partOf(Index patch);

  std::shared_ptr<const Hierarchy> hierarchy_;
  std::optional<std::size_t> channel_;
  UnitFrame unitFrame_;
  PatchCache cache_;
  std::size_t cacheSize_ = 0;
  std::shared_ptr<const TransferTable> table_;
  std::optional<ViewCutChooser> chooser_;
  std::vector<std::weak_ptr<const DrawList>> parts_;  ///< By patch; the frames keep them alive.
  std::array<Frame, 2> frames_;
  std::array<ViewGoal, 2> goals_;
  std::optional<View> lastView_;
};

}  // namespace tetrascope
