#pragma once

#include <functional>
#include <span>
#include <vector>

#include "Core/Base/Progress.h"
#include "Core/Mesh/CellLocator.h"

namespace tetrascope {

/// Where an original's vertices and cells lie in an approximation of it, or nearest to it.
struct Correspondence {
  std::vector<Location> ofPoints;  ///< The cell is kNone for a point that no cell uses.
  std::vector<Index> ofCells;      ///< By centroid. Empty unless asked for.

  Index cellOf(Association association, Index sample) const {
    if (association == Association::Points) return ofPoints[sample].cell;
    return ofCells.empty() ? kNone : ofCells[sample];
  }
};

/// `hintOf(vertex)` is a cell of the approximation near an original vertex, or kNone if it is
/// unused.
Correspondence findCorrespondence(const TetMesh& original, const CellLocator& approximation,
                                  const std::function<Index(Index)>& hintOf, bool withCells,
                                  const Progress& progress);

}  // namespace tetrascope
