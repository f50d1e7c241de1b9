#pragma once

#include <map>

#include "Core/Base/Once.h"
#include "Core/Formats/Tetlod/Block.h"
#include "Core/Formats/Tetlod/Values/Stencils.h"

namespace tetrascope {

/// Where an array's values are.
struct StoredArray : ArrayInfo {
  std::uint64_t tuples = 0;
  /// Equal for arrays that were made from the same values, cells and tolerance.
  std::uint64_t hash = 0;
  /// Its own block comes last. Each is predicted from the one before, which is of an earlier step.
  std::vector<Block> chain{};
};

struct StoredBlock {
  BlockMesh outline;            ///< Without coordinates or cells.
  std::uint64_t cellsHash = 0;  ///< Of the cells or the extent, and of the number of points.
  Block cells;                  ///< Empty if it lists none.
  std::vector<StoredArray> coordinates;
  std::vector<StoredArray> arrays;

  std::size_t pointCount() const {
    if (outline.isStructured()) return outline.pointCount();
    return coordinates.empty() ? 0 : coordinates[0].tuples;
  }

  /// A hash of the cells and the points' positions.
  std::uint64_t meshHash() const;
};

/// The table of contents of one Dataset in a file. Pieces of different steps name the same blocks
/// for whatever has not changed.
struct Piece {
  Dataset outline;  ///< Without blocks.
  /// For each block of a composite dataset, a number that means the same in all pieces.
  std::vector<Index> blockIds;
  std::vector<StoredBlock> blocks;
};

/// Calls `visit(name, block)` for each block that a piece needs. The mesh's have no name.
template <class Visit>
void forEachBlock(const Piece& piece, Visit visit) {
  for (const StoredBlock& block : piece.blocks) {
    if (!block.cells.empty()) visit("", block.cells);
    for (const auto* arrays : {&block.coordinates, &block.arrays}) {
      for (const StoredArray& array : *arrays) {
        for (const Block& link : array.chain)
          visit(arrays == &block.arrays ? array.name : "", link);
      }
    }
  }
}

Bytes encodePiece(const Piece& piece);

/// Throws an Error unless the piece is safe to use.
Piece decodePiece(std::span<const std::byte> bytes);

/// The stencils of a block's arrays, each made on first use. It is thread-safe.
class BlockStencils {
 public:
  /// Only the cells or the extent of `mesh` are read.
  BlockStencils(std::shared_ptr<const BlockMesh> mesh, std::size_t pointCount)
      : mesh_(std::move(mesh)), pointCount_(pointCount) {}

  std::shared_ptr<const Stencils> of(const ArrayInfo& array, std::size_t tuples) const;
  const BlockMesh& mesh() const { return *mesh_; }

 private:
  std::shared_ptr<const BlockMesh> mesh_;
  std::size_t pointCount_;
  mutable std::array<Once, 2> making_;  ///< By association.
  mutable std::array<std::shared_ptr<const Stencils>, 2> stencils_;
};

}  // namespace tetrascope
