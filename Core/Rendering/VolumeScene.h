#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>

#include "Core/Rendering/DrawList.h"
#include "Core/Rendering/Outline.h"
#include "Core/Rendering/ViewDependentCut.h"

namespace tetrascope {

/// The renderer's state without OpenGL, for some channels of a hierarchy or of a plain mesh. For
/// each frame it selects a cut and gives its DrawList. Only the patches that enter the cut are
/// loaded and prepared.
class VolumeScene {
 public:
  /// A cut, and the list that joins its drawn patches.
  struct Frame {
    FrameCut cut;
    std::shared_ptr<const DrawList> list;
    std::vector<std::shared_ptr<const DrawPart>> parts;  ///< One for each drawn patch.

    /// The cells that a budget counts: all those of the drawn patches.
    std::size_t cellCount() const;
  };

  /// `geometry` must outlive this object. Scenes that share it share the work on equal patches.
  VolumeScene(std::shared_ptr<const Hierarchy> hierarchy, const Appearance& appearance,
              GeometryCache& geometry);

  /// A plain mesh is the only patch of every cut. `box` is that of its points.
  VolumeScene(std::shared_ptr<const Patch> mesh, const Box& box, Appearance appearance,
              GeometryCache& geometry);

  const Appearance& appearance() const { return appearance_; }
  ViewDependentCut& cut() { return *viewCut_; }
  const UnitFrame& unitFrame() const { return unitFrame_; }

  /// Another appearance discards the prepared lists. It must have the same channels.
  void setAppearance(const Appearance& appearance);

  /// Cells outside this rank's region are left out of the lists.
  void setClipRegion(const ConvexRegion& clipRegion);

  /// Selects the cut for a view in the hierarchy's coordinates. `list` stays the same object for as
  /// long as the drawn patches do, so the caller can tell when to upload it.
  const Frame& prepare(FrameKind kind, const View& view, const ViewGoal& goal);

  /// The boundary of the cut that was prepared last, which must have been of this `kind`.
  const Outline& outline(FrameKind kind);

 private:
  /// The outline of one cut, with each patch's open faces kept for the next.
  struct Boundary {
    std::map<Index, std::shared_ptr<const TriMesh>> openFaces;  ///< By patch.
    std::vector<Index> patches;
    std::optional<Outline> outline;
  };

  std::shared_ptr<const DrawPart> partOf(Index patch);

  std::shared_ptr<const Hierarchy> hierarchy_;
  Appearance appearance_;
  GeometryCache& geometry_;
  UnitFrame unitFrame_;
  std::unique_ptr<ViewDependentCut> viewCut_;
  ConvexRegion clipRegion_;
  std::array<Frame, 2> frames_;  ///< By FrameKind, as is `boundaries_`.
  std::array<Boundary, 2> boundaries_;
};

}  // namespace tetrascope
