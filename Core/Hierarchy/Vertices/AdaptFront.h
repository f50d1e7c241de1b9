#pragma once

#include <functional>

#include "Core/Hierarchy/Cut.h"
#include "Core/Hierarchy/Vertices/VertexFront.h"

namespace tetrascope {

/// What a front should achieve. It is the vertex-level counterpart of CutGoal.
struct FrontGoal {
  /// The error of a vertex that is not a leaf. A vertex with error 0 is split only if another's
  /// split forces it.
  std::function<double(Index)> errorOf;
  Norm norm = Norm::Largest;
  double tolerance = 0;  ///< The limit on the `norm` of the errors of the mesh's vertices.
  /// The limit on the cell count. Only the coarsest mesh may exceed it.
  std::size_t budget = 0;
};

/// What `adaptFront` did, and the sum of the vertices' errors afterwards.
struct FrontMove {
  bool changed = false;
  bool limitedByBudget = false;
  double errorSum = 0;
};

/// Moves a front from where it is to the goal, with one priority queue of collapses and one of
/// splits (Sondershaus 2007, 5.3.3). It first collapses the vertices that the goal does not need,
/// and then splits those with the largest errors. At the budget, it collapses vertices with small
/// errors to make room for splits with much larger ones.
FrontMove adaptFront(VertexFront& front, const FrontGoal& goal, const Progress& progress = {});

}  // namespace tetrascope
