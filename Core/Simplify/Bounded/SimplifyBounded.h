#pragma once

#include <string>
#include <vector>

#include "Core/Base/Progress.h"
#include "Core/Error/ErrorLimits.h"
#include "Core/Simplify/SimplifyResult.h"

namespace tetrascope {

enum class Strategy { PriorityQueue, Sweep };

struct BoundedOptions {
  std::vector<std::string> arrays;  ///< Those that are bounded; if empty, all but the labels.
  std::string regionArray;
  std::vector<double> errors{0.01};  ///< One level each, ascending.
  ErrorUnits units = ErrorUnits::FractionOfRange;
  double distance = 0;   ///< How far the boundary and interfaces may move, in diagonals.
  double reduction = 1;  ///< The work stops early when this fraction of the cells is gone.
  Strategy strategy = Strategy::PriorityQueue;
  bool wholeCells = false;  ///< Collapse tetrahedra rather than edges.
};

/// The mesh's last array is the added ErrorBound: of the worst array in each cell, in the options'
/// units.
struct BoundedLevel : SimplifyResult {
  std::vector<ArrayBound> bounds;

  double distanceBound = 0;  ///< In diagonals.
};

/// Removes vertices while every array stays within the error, at each position that both meshes
/// contain (Trotts et al. 1998). Each level's vertices are among those of the level before, with
/// their original values. The mesh must be positively oriented.
///
/// Throws Cancelled when `progress` asks to stop.
std::vector<BoundedLevel> simplifyBounded(const TetMesh& mesh, const BoundedOptions& options,
                                          const Progress& progress = {});

}  // namespace tetrascope
