#pragma once

#include "Core/Hierarchy/Patches/PatchCache.h"
#include "Core/Rendering/Surfaces/SurfaceCut.h"
#include "Core/Rendering/Surfaces/SurfaceExtractor.h"

namespace tetrascope {

/// The state of "Multiresolution Surface" without OpenGL. For each frame it selects a cut, and
/// extracts those surfaces again that have changed.
class SurfaceScene {
 public:
  struct Frame {
    FrameCut cut;                             ///< As from a SurfaceCut.
    std::size_t cellCount = 0;                ///< Of the drawn patches.
    std::shared_ptr<const SurfaceMesh> mesh;  ///< It stays the same object while it is unchanged.
  };

  /// A vertex-level hierarchy is in memory, and is drawn from its original.
  explicit SurfaceScene(const std::shared_ptr<const Hierarchy>& hierarchy);

  /// A plain mesh is the only patch of every cut. `box` is that of its points. If the scene
  /// `before`, which may be null, has the same points and cells, its work on them is taken over.
  SurfaceScene(std::shared_ptr<const Patch> mesh, const Box& box, SurfaceScene* before);

  const UnitFrame& unitFrame() const { return unitFrame_; }
  const SurfaceContent& content() const { return content_; }

  /// Returns whether it differs from the last.
  bool setContent(const SurfaceContent& content);
  void setCacheSize(std::size_t bytes);

  /// Selects the cut for a view in the hierarchy's coordinates.
  FrameCut choose(FrameKind kind, const View& view, const SurfaceGoal& goal);

  /// A patch, with values for at least the content's arrays. This is thread-safe.
  std::shared_ptr<const Patch> load(Index patch) { return mesh_ ? mesh_ : cache_->load(patch); }

  /// Selects the cut, and gives those of its surfaces that lie in this rank's region.
  const Frame& prepare(FrameKind kind, const View& view, const SurfaceGoal& goal,
                       const ConvexRegion& rankRegion);

 private:
  struct State {
    Frame frame;
    SurfaceGoal goal;
    std::vector<Index> chosen;  ///< The last result of `choose`.
    ConvexRegion region;        ///< The one that `frame.mesh` is clipped to.
    std::shared_ptr<const SurfaceMesh> unclipped;
  };

  std::vector<std::shared_ptr<const Patch>> loadAll(std::span<const Index> patches);
  SurfaceMesh extract(const FrameCut& cut, const ConvexRegion& rankRegion);
  SurfaceMesh clipped(const State& state, const ConvexRegion& clip, const ConvexRegion& rankRegion);

  std::shared_ptr<const PatchHierarchy> hierarchy_;  ///< Either this or `mesh_` is null.
  std::shared_ptr<const Patch> mesh_;
  std::uint64_t meshHash_ = 0;
  std::optional<std::vector<Index>> firstCoincident_;
  UnitFrame unitFrame_;
  SurfaceContent content_;
  std::optional<SurfaceCut> cut_;
  std::unique_ptr<PatchCache> cache_;
  PatchBoundaries boundaries_;
  std::array<State, 2> states_;  ///< By FrameKind.
};

}  // namespace tetrascope
