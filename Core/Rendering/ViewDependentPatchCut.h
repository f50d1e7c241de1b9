#pragma once

#include <array>
#include <optional>

#include "Core/Hierarchy/Patches/PatchCache.h"
#include "Core/Rendering/ImageErrorEstimate.h"
#include "Core/Rendering/ViewDependentCut.h"

namespace tetrascope {

/// The ViewDependentCut of a PatchHierarchy. It runs `selectCut` on the image errors that the
/// patches' histograms give. It keeps the previous cut for as long as that is nearly as good as a
/// new one, and prefetches patches for where the camera is heading.
class ViewDependentPatchCut : public ViewDependentCut {
 public:
  ViewDependentPatchCut(const PatchHierarchy& hierarchy, const Appearance& appearance);

  void setAppearance(const Appearance& appearance) override;
  void setCacheSize(std::size_t bytes) override { cacheSize_ = bytes; }
  std::size_t cacheInUse() override { return cache_.bytesInUse(); }
  void setClipRegion(const ConvexRegion& clipRegion) override { clipRegion_ = clipRegion; }
  FrameCut choose(FrameKind kind, const View& view, const ViewGoal& asked) override;
  std::shared_ptr<const Patch> load(Index patch) override { return cache_.load(patch); }

 private:
  struct Frame {
    ViewGoal goal;
    FrameCut cut;
  };

  Frame frameFor(const View& view, const ViewGoal& goal, std::span<const Index> previous) const;
  std::vector<Index> inClipRegion(std::vector<Index> patches) const;
  void makeErrorsMonotonic();
  void lookAhead(const View& view);

  const PatchHierarchy& hierarchy_;
  std::vector<ImageErrorEstimate> estimates_;  ///< By patch.
  std::array<Frame, 2> frames_;                ///< By FrameKind.
  std::optional<View> lastView_;
  ConvexRegion clipRegion_;
  std::size_t cacheSize_ = 0;
  PatchCache cache_;
};

}  // namespace tetrascope
