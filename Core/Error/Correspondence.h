#pragma once

#include <functional>
#include <span>
#include <vector>

#include "Core/Base/Progress.h"
#include "Core/Mesh/CellLocator.h"

namespace tetrascope {

/// Where an original mesh's vertices and cell centroids lie in an approximation of it. One that is
/// outside gets the nearest location.
struct Correspondence {
  std::vector<Location> ofPoints;  ///< The cell is kNone for a point that no cell uses.
  std::vector<Index> ofCells;      ///< The cell that holds each centroid. Empty unless asked for.

  /// The approximation's cell at an original vertex or centroid, or kNone if it is not known.
  Index cellOf(Association association, Index sample) const {
    if (association == Association::Points) return ofPoints[sample].cell;
    return ofCells.empty() ? kNone : ofCells[sample];
  }
};

/// Locates the original's vertices, and if `withCells` its centroids too. `hintOf(vertex)` returns
/// a cell of the approximation near that vertex, or kNone to skip a vertex that no cell uses. It is
/// called from several threads.
Correspondence findCorrespondence(const TetMesh& original, const CellLocator& approximation,
                                  const std::function<Index(Index)>& hintOf, bool withCells,
                                  const Progress& progress);

}  // namespace tetrascope
