#pragma once

#include <unordered_map>

#include "Core/Formats/Tetlod/Piece.h"
#include "Core/Partition/Tolerances.h"

namespace tetrascope {

/// A dataset that is ready to be written, as soon as it is known where.
struct EncodedPiece {
  /// The offsets of its new blocks count from the start of `bytes` until it is placed.
  Piece piece;
  Bytes bytes;
  /// For each array that was changed, its largest error.
  std::map<std::pair<std::string, Association>, double> errors;
};

/// Encodes one rank's datasets, step after step. It stores nothing again that the last step had,
/// and predicts values from that step's.
class PieceEncoder {
 public:
  /// Makes known what the file's last step holds, when a run is resumed.
  void adopt(const Piece& piece);

  /// If the step `startsGroup`, its values depend on no earlier step's.
  void beginStep(bool startsGroup);

  /// If it `remembers`, the next step can be predicted from this piece, which takes the memory for
  /// a copy of it. That suits a step of only one piece.
  EncodedPiece encode(Dataset dataset, const Tolerances& tolerances, bool remembers);

  /// Fixes the offsets of the last piece's new blocks, whose bytes will be written at `offset`.
  void place(EncodedPiece& encoded, std::uint64_t offset);

 private:
  struct Known {
    std::vector<Block> chain;
    double error = 0;
    bool isOfMesh = false;  ///< Cells, coordinates and labels outlast a group.
  };
  struct Remembered {
    std::uint64_t hash = 0;
    Array decoded;
  };
  /// The block's number, its cells' hash, whether they are coordinates, and which array.
  using Slot = std::tuple<std::size_t, std::uint64_t, bool, std::size_t>;
  struct Job;

  void run(Job& job, const Tolerances& tolerances) const;

  // These are by the hashes of arrays and cells.
  std::unordered_map<std::uint64_t, Known> last_;
  std::unordered_map<std::uint64_t, Known> present_;
  std::unordered_map<std::uint64_t, std::shared_ptr<BlockStencils>> stencils_;
  std::map<Slot, Remembered> remembered_;
};

}  // namespace tetrascope
