#pragma once

#include <span>
#include <vector>

#include "Core/Error/Correspondence.h"
#include "Core/Mesh/Channel.h"

namespace tetrascope {

/// Error bounds, indexed by array and then by vertex of an approximation, in the array's units. The
/// largest of a cell's four bounds holds at every position that is in both that cell and the
/// original, rounding included. The list is empty for an array without varying channels.
using VertexBounds = std::vector<std::vector<double>>;

/// Proves bounds on the difference between the arrays of an original tetrahedral mesh and those of
/// any approximation of it, wherever both are defined.
///
/// Both meshes interpolate linearly, so the difference is linear on each cell of their overlay: the
/// convex intersection of one cell of each. The length of a linear function is convex, so it is
/// largest at a vertex of the overlay. Such a vertex is a vertex of either mesh, or a point where
/// an edge of one crosses a face of the other. So the overlay is never built: a StraightWalk along
/// each mesh's edges through the other mesh visits all of its vertices.
///
/// The difference at each is charged to a vertex of the approximation that all cells holding that
/// point have, which gives the VertexBounds. An original vertex outside the approximation counts
/// too, against the nearest value. A cell array jumps at faces, so it is compared by the intervals
/// of its values in the cells around. Non-finite values are skipped, and a margin is added for
/// rounding.
///
/// This proves a finished mesh in one pass, as hierarchies need. To decide one collapse at a time,
/// see ErrorProbe.
class ErrorBoundProver {
 public:
  /// Prepares the original once, for any number of proofs. `channels` are the original's;
  /// magnitudes and constant ones are ignored. `original` must outlive this object.
  ErrorBoundProver(const CellLocator& original, std::span<const Channel> channels);

  /// Proves the bounds of an approximation, which must have the original's arrays. `correspondence`
  /// locates the original's vertices in it. `nearVertices` has, for each of its vertices, an
  /// original vertex nearby, from which the search in the original starts.
  ///
  /// The proof skips the edges at an original vertex that has no location, and at a vertex of the
  /// approximation whose near vertex has none.
  VertexBounds prove(const CellLocator& approximation, const Correspondence& correspondence,
                     std::span<const Index> nearVertices, const Progress& progress) const;

 private:
  /// What the proof needs of either mesh.
  struct Side {
    Side(const CellLocator& locator, std::span<const Channel> channels);

    const CellLocator& locator;
    Groups edges;  ///< As from higherNeighbours.
    ChannelTable pointValues;
    std::vector<Index> cellColumns;  ///< The indices of the channels of cell arrays.
    std::vector<Range> cellRanges;   ///< By vertex and column: the range over the cells around it.
  };
  class Proof;

  std::vector<Channel> channels_;
  Side original_;
};

}  // namespace tetrascope
