#pragma once

#include <functional>

#include "Core/Hierarchy/Cut.h"
#include "Core/Hierarchy/Vertices/VertexFront.h"

namespace tetrascope {

struct FrontGoal {
  /// For a vertex that is no leaf. One with none is split only for others' sake.
  std::function<double(Index)> errorOf;
  Norm norm = Norm::Largest;
  double tolerance = 0;    ///< For that norm of the errors of the mesh's vertices.
  std::size_t budget = 0;  ///< For its cells. Only the coarsest mesh may exceed it.
};

struct FrontMove {
  bool changed = false;
  bool limitedByBudget = false;
  double errorSum = 0;
};

/// Collapses what the goal does not need and splits what it does, with a queue for each
/// (Sondershaus 2007, 5.3.3). At the budget, it gives up small errors to mend large ones.
FrontMove adaptFront(VertexFront& front, const FrontGoal& goal, const Progress& progress = {});

}  // namespace tetrascope
