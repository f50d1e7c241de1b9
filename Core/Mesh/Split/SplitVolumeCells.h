#pragma once

#include <functional>

#include "Core/Mesh/Split/CellSplitter.h"

namespace tetrascope {

/// Gives the faces that only one of a rank's cells has to the other ranks, and returns theirs that
/// are nearby. It appends the points that those need to the mesh, with their values.
using FaceExchange = std::function<Groups(const Groups& openFaces, TetMesh& mesh)>;

struct SplitOptions {
  /// No other piece or rank has cells. If one has, diagonals follow the points' positions rather
  /// than their numbers, so that all pieces split a common face alike.
  bool isWhole = true;
  /// For each point, whether diagonals should avoid it, as the odd points of a lattice. It may be
  /// empty.
  std::vector<bool> isOdd{};
  FaceExchange exchangeFaces{};            ///< It is called exactly once, if it is set.
  std::span<const FaceMark> agreedFans{};  ///< The faces that all ranks turn into fans.
};

/// Splits cells into conforming, positively wound tetrahedra, as `splitConformingCells` does, and
/// with the same needs. Here the cells need only conform in space:
///
/// - Coincident points of separate parts count as one in the choice of diagonals, so that the parts
///   can be welded. If the split needs more agreement than that, it welds them itself.
/// - Hanging nodes become points of the coarse cells too; see `withHangingNodes`.
CellSplit splitVolumeCells(VolumeCells cells, const SplitOptions& options, TetMesh& mesh);

}  // namespace tetrascope
