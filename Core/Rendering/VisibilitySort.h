#pragma once

#include <vector>

#include "Core/Rendering/DrawList.h"
#include "Core/Rendering/View.h"

namespace tetrascope {

/// Returns the cells that may be in view, from back to front, by the MPVO algorithm (Williams
/// 1992). `view` must be for the coordinates of the list's vertices (see `View::in`).
///
/// The cells are the nodes of an occlusion graph, with an arc from each cell to those directly
/// behind it. A face between two neighbours gives one arc, directed by the side of the face that
/// the camera is on, unless it is seen edge-on. A depth-first search emits each cell after all the
/// cells behind it, which is a topological sort, in linear time.
///
/// Adjacency alone orders only a convex mesh, and a list without its transparent cells is rarely
/// convex. So `findBoundaryOcclusions` adds an arc wherever a pixel's ray leaves one cell and next
/// enters another. The order is then right at every pixel, however graded or concave the mesh is.
///
/// Cells that occlude each other in a cycle have no right order. The search ignores the arc that
/// closes the cycle, so that one pair is misordered.
std::vector<Index> sortBackToFront(const DrawList& list, const View& view);

}  // namespace tetrascope
