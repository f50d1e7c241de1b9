#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>

#include "Core/Rendering/DrawList.h"
#include "Core/Rendering/Outline.h"
#include "Core/Rendering/ViewDependentCut.h"

namespace tetrascope {

/// One channel of one hierarchy, and what has been worked out for drawing it so far.
class VolumeScene {
 public:
  struct Frame {
    FrameCut cut;

    std::shared_ptr<const DrawList> list;
    std::vector<std::shared_ptr<const DrawList>> parts;  ///< One for each drawn patch.
  };

  VolumeScene(std::shared_ptr<const Hierarchy> hierarchy, std::optional<std::size_t> channel);

  bool shows(const Hierarchy& hierarchy, std::optional<std::size_t> channel) const {
    return hierarchy_.get() == &hierarchy && channel_ == channel;
  }
  const UnitFrame& unitFrame() const { return unitFrame_; }
  void setCacheSize(std::size_t bytes) { viewCut_->setCacheSize(bytes); }
  std::size_t cacheInUse() { return viewCut_->cacheInUse(); }

  /// Must come before the first frame.
  void setTransferTable(std::shared_ptr<const PreintegrationTable> table);

  void setClipRegion(const RankClipRegion& clipRegion);

  /// The list stays the same object for as long as the cut does.
  const Frame& prepare(FrameKind kind, const View& view, const ViewGoal& goal);

  /// Of the cut that was prepared last, which was of this kind.
  const Outline& outline(FrameKind kind);

 private:
  struct Boundary {
    std::map<Index, std::shared_ptr<const TriMesh>> openFaces;  ///< By patch.
    std::vector<Index> patches;
    std::optional<Outline> outline;
  };

  std::shared_ptr<const DrawList> partOf(Index patch);

  std::shared_ptr<const Hierarchy> hierarchy_;
  std::optional<std::size_t> channel_;
  UnitFrame unitFrame_;
  std::unique_ptr<ViewDependentCut> viewCut_;
  std::shared_ptr<const PreintegrationTable> table_;
  RankClipRegion clipRegion_;
  std::array<Frame, 2> frames_;
  std::array<Boundary, 2> boundaries_;
};

}  // namespace tetrascope
