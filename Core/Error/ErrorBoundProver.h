#pragma once

#include <span>
#include <vector>

#include "Core/Error/Correspondence.h"
#include "Core/Mesh/Channel.h"

namespace tetrascope {

/// For each array, a bound at each vertex of an approximation, in the array's units. The largest of
/// a cell's four holds at every position that the cell shares with the original, rounding included.
/// Arrays without channels have none.
using VertexBounds = std::vector<std::vector<double>>;

/// Proves how far approximations' arrays can be from an original's.
///
/// The difference is linear on each cell of the two meshes' overlay, so its length is largest at a
/// vertex of the overlay: a vertex of either mesh, or where an edge of one crosses a face of the
/// other. Walking each mesh's edges through the other mesh meets all of those.
class ErrorBoundProver {
 public:
  /// `channels` are the original's; their magnitudes are ignored. `original` must outlive this
  /// object.
  ErrorBoundProver(const CellLocator& original, std::span<const Channel> channels);

  /// `places` are the original's in the approximation. `nearVertices` has, for each vertex of the
  /// approximation, one of the original that is near it. Edges at a vertex without a place, or near
  /// one, are passed over.
  VertexBounds prove(const CellLocator& approximation, const Correspondence& places,
                     std::span<const Index> nearVertices, const Progress& progress) const;

 private:
  /// What the proof needs of either mesh.
  struct Side {
    Side(const CellLocator& locator, std::span<const Channel> channels);

    const CellLocator& locator;
    Groups edges;
    ChannelTable pointValues;
    std::vector<Index> cellColumns;
    std::vector<Range> cellRanges;  ///< By vertex and column: the values of the cells round it.
  };
  class Proof;

  std::vector<Channel> channels_;
  Side original_;
};

}  // namespace tetrascope
