#pragma once

#include "Core/Simplify/Collapse/Coarsener.h"

namespace tetrascope {

/// Decides which of the valid flips are made. Each instance serves one segment, on one thread.
/// Vertices are numbered as in the Coarsener.
class FlipConstraint {
 public:
  virtual ~FlipConstraint() = default;

  /// Whether the edge from `quad[0]` to `quad[1]`, between two coplanar boundary faces, may flip.
  virtual bool allowsOnBoundary(const Tet& quad) const = 0;

  /// Whether the cells `after` may replace those `before`. Both have just these `vertices`, the
  /// first two of which are the edge's ends. All cells `after` have the vertex `apex`.
  virtual bool allows(std::span<const Index> vertices, std::span<const Tet> before,
                      std::span<const Tet> after, Index apex) = 0;
};

/// One round of edge flips. It tries a 3-2 flip on every edge with three cells. Then, on a
/// pseudo-random half of the edges, it tries a 4-4 flip on those with four cells, and a 2-2 flip on
/// those with two on a flat boundary. No flip adds a cell or moves the surface. The constraint must
/// refuse cells that are inverted or too flat.
///
/// Collapses get stuck when no position sees a whole cavity. Flips open new collapses, and
/// different ones in each round.
void flipEdges(Coarsener& coarsener,
               const std::function<std::unique_ptr<FlipConstraint>()>& makeConstraint,
               const Progress& progress);

/// The polar sine at a cell's first corner: 1 if its edges are orthogonal, 0 if the cell is flat,
/// and negative if it is inverted.
inline double polarSine(const Corners& p) {
  return 6 * signedVolume(p) / (length(p[1] - p[0]) * length(p[2] - p[0]) * length(p[3] - p[0]));
}

/// A cell with a smaller polar sine is a sliver.
inline constexpr double kMinFlipSine = 1e-4;

}  // namespace tetrascope
