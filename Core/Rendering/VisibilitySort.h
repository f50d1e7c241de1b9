#pragma once

#include <vector>

#include "Core/Rendering/DrawList.h"
#include "Core/Rendering/View.h"

namespace tetrascope {

/// The cells that some rows of the image may show, from front to back. They must be drawn into
/// those rows only.
struct Band {
  int firstRow;
  int endRow;
  std::vector<Index> cells;
};

/// One frame's visibility order. A cell that reaches into several bands is in each.
struct CellOrder {
  std::vector<Band> bands;
  std::size_t cellsInView = 0;
};

/// Sorts the cells by the MPVO algorithm (Williams 1992). `view` must be for the coordinates of the
/// list's vertices (see `View::in`). A ray meets only the cells of its own band, so about
/// `bandCount` bands with equally many cells are sorted apart, on all cores. Cells that lie between
/// the pixels' rays are left out.
///
/// The cells are the nodes of an occlusion graph, with an arc from each cell to those directly
/// behind it. A face between two neighbours gives one arc, directed by the side of the face that
/// the camera is on, unless it is seen edge-on. A depth-first search places each cell before all
/// the cells behind it, which is a topological sort, in linear time.
///
/// Adjacency alone orders only a convex mesh, and a list without its transparent cells is rarely
/// convex. So `findBoundaryOcclusions` adds an arc wherever a pixel's ray leaves one cell and next
/// enters another. The order is then right at every pixel, however graded or concave the mesh is.
///
/// Cells that occlude each other in a cycle have no right order. The search ignores the arc that
/// closes the cycle, so that one pair is misordered.
CellOrder sortFrontToBack(const DrawList& list, const View& view, std::size_t bandCount);

/// The same, in narrow bands that are alike for all lists in views of one size.
CellOrder sortInEqualBands(const DrawList& list, const View& view);

}  // namespace tetrascope
