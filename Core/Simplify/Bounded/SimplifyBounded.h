#pragma once

#include <string>
#include <vector>

#include "Core/Base/Progress.h"
#include "Core/Error/ArrayLimits.h"
#include "Core/Simplify/SimplifyResult.h"

namespace tetrascope {

struct MeshCache;

/// The order of the collapses: always the cheapest next, or in faster sweeps under a rising
/// threshold. See Order.
enum class Strategy { PriorityQueue, Sweep };

/// The settings of simplifyBounded.
struct BoundedOptions {
  std::vector<std::string> arrays;  ///< The arrays to bound; if empty, all but the labels.
  std::string regionArray;  ///< A cell array whose interfaces are kept like the boundary, or empty.
  std::vector<double> errors{0.01};  ///< The largest error of each level, ascending.
  ErrorUnits units = ErrorUnits::FractionOfRange;
  /// How far the boundary and the interfaces may move, as a fraction of the bounding-box diagonal.
  double distance = 0;
  double reduction = 1;  ///< The work stops early when this fraction of the cells is gone.
  Strategy strategy = Strategy::PriorityQueue;
  bool wholeCells = false;     ///< Collapse tetrahedra rather than edges.
  std::string patchArray{};    ///< See CollapseOptions.
  OwnLimits ownLimits{};       ///< They replace `errors` on every level.
  MeshCache* cache = nullptr;  ///< See CollapseOptions.
};

/// One output of simplifyBounded. The mesh's last array is the added ErrorBound: the largest bound
/// of any array in each cell, in the options' units.
struct BoundedLevel : SimplifyResult {
  std::vector<ArrayBound> bounds;  ///< One for each bounded array.

  /// A bound on how far the surface has moved, as a fraction of the bounding-box diagonal.
  double distanceBound = 0;

  /// The centres of cells that the boundary has moved past. The bounds of fitted arrays hold at all
  /// others.
  std::size_t centresOutside = 0;
  /// The centres at which a fitted array is beyond its limit, since they could not become vertices.
  std::size_t centresBeyondLimit = 0;
};

/// Error-bounded simplification (Trotts et al. 1998): removes vertices by half-edge collapses while
/// every chosen array stays within the error, at each position that both meshes contain. ValueCheck
/// proves each collapse against the original. An array that has samples (see CellSamples.h) is
/// bounded at those instead, and the centres at which it starts out too far off become vertices
/// first.
///
/// Returns one level for each error. Each level's vertices are among those of the level before,
/// with their original values. The mesh must be positively oriented. Throws an Error for an invalid
/// option, and Cancelled when `progress` asks to stop.
std::vector<BoundedLevel> simplifyBounded(const TetMesh& mesh, const BoundedOptions& options,
                                          const Progress& progress = {});

}  // namespace tetrascope
