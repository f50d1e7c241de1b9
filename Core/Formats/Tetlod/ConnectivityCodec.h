#pragma once

#include "Core/Base/Bytes.h"
#include "Core/Mesh/Mesh.h"

namespace tetrascope {

/// A mesh's cells and points, numbered in the order in which the coder reaches them, with the
/// earlier neighbours from which Predictor estimates their values.
struct Traversal {
  std::vector<Tet> cells;
  /// For each cell but the first, the earlier cell that it was reached from.
  std::vector<Index> parents;
  /// For each point, the vertices of the gate at which it was added, then the vertex behind that
  /// gate. A point that was added without a gate has the previous point four times.
  std::vector<Tet> stencils;
};

/// The result of `encodeCells`.
struct CodedCells {
  Bytes symbols;
  Traversal traversal;
  std::vector<Index> cellOrder;  ///< For each cell of the traversal, its number in the input.
  /// For each point of the traversal, its number in the input.
  std::vector<Index> pointOrder;
};

/// Encodes connectivity with the cut-border machine (Gumhold et al. 1999; Sondershaus 2007, 6.3.3).
/// The mesh grows cell by cell through the open faces of a CutBorder. Each such gate gets one byte:
/// there is no cell beyond it, or the cell's fourth vertex is new, is the n-th candidate near the
/// gate, or follows as a number. The bytes are left for zstd to compress.
///
/// Any cells will do, even non-manifold or degenerate ones, and they keep their orientation.
CodedCells encodeCells(std::span<const Tet> cells, std::size_t pointCount);

/// Reads what `encodeCells` wrote. Throws an Error unless the symbols give exactly `cellCount`
/// cells and `pointCount` points.
Traversal decodeCells(ByteReader& reader, std::size_t cellCount, std::size_t pointCount);

}  // namespace tetrascope
