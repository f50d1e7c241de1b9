#pragma once

#include "Core/Hierarchy/Patches/PatchHierarchy.h"
#include "Core/Rendering/Surfaces/PatchBoundaries.h"
#include "Core/Rendering/ViewDependentCut.h"

namespace tetrascope {

/// The surfaces of a volume that are to be drawn, and their colours.
struct SurfaceContent {
  bool showsBoundary = true;
  std::optional<Channel> isoChannel{};  ///< It is set if there are `levels`.
  std::vector<double> levels{};
  Colouring colouring{};  ///< For text, it has a channel but no table.

  /// Clipped faces close the boundary. Without that they would hide the isosurfaces.
  bool showsClippedFaces() const { return showsBoundary || levels.empty(); }
  std::vector<std::size_t> arrays() const { return Appearance::arraysOf(isoChannel, colouring); }
  bool operator==(const SurfaceContent&) const = default;
};

/// Its `tolerance` applies to the colours of each patch's surfaces.
struct SurfaceGoal : ViewGoal {
  double pixelTolerance = 0;  ///< For their distance from the original's.

  bool operator==(const SurfaceGoal&) const = default;
};

/// Selects cuts for drawing surfaces (Sondershaus 2007, 6.3.4), from the patches' histograms alone.
///
/// An error of the values moves an isosurface by that error over the gradient. By the coarea
/// formula, that is the volume between the two surfaces, which the histogram gives, over their
/// area. The area is taken to be the least that can enclose the volume on the smaller side, so the
/// estimate errs towards refining.
class SurfaceCut {
 public:
  /// `hierarchy` must outlive this object.
  SurfaceCut(const PatchHierarchy& hierarchy, SurfaceContent content);

  /// The `drawn` patches are those that may hold a surface, in view or not. The `estimatedError` is
  /// the largest of any patch, as a multiple of its tolerance. The cut `previous` stays if it is
  /// nearly as good as a new one.
  FrameCut choose(const View& view, const SurfaceGoal& goal, const PatchBoundaries& boundaries,
                  std::span<const Index> previous) const;

  /// The `patches` of a cut that the isosurfaces may pass through.
  std::vector<Index> crossedAmong(std::span<const Index> patches) const;

 private:
  /// A patch's view-independent errors.
  struct Estimate {
    bool isCrossed = false;  ///< By an isosurface.
    double isoDistance = 0;  ///< In the mesh's units, as is the next.
    double boundaryDistance = 0;
    double colourError = 0;  ///< In steps of 8-bit colour.
  };

  bool hasCellValues() const;
  Estimate estimateOf(const PatchInfo& patch) const;
  double errorOf(Index patch, const View& view, const SurfaceGoal& goal, bool hasBoundary) const;

  const PatchHierarchy& hierarchy_;
  SurfaceContent content_;
  std::vector<Estimate> estimates_;
};

}  // namespace tetrascope
