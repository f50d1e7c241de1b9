#pragma once

#include <optional>

#include "Core/Frontend/Messages.h"
#include "Core/Mesh/Dataset/SplitDataset.h"
#include "Core/Partition/IntegerShift.h"

namespace tetrascope {

/// Ids for the leaves of a composite dataset that mean the same on all ranks.
struct BlockIds {
  std::vector<Index> ofLeaves;  ///< For each of this rank's leaves, empty ones too, in their order.
  Index count = 0;              ///< On all ranks together.
};

/// The simplices of a dataset's blocks, one block after the other.
template <std::size_t N>
struct AppendedBlocks {
  Mesh<N> mesh;
  std::vector<std::vector<ArrayInfo>> blockArrays{};  ///< Of each leaf, even of a missing one.
  std::vector<std::size_t> counts{};                  ///< Each leaf's simplices.
  std::size_t inputCells = 0;      ///< The user's cells that they have come from.
  std::size_t leftOut = 0;         ///< The cells of other dimensions.
  std::size_t tangled = 0;         ///< As in DatasetSplit.
  std::optional<Array> centres{};  ///< The array kCentresArray, as `fitToCentres` needs it.
};

AppendedBlocks<4> appendedBlocksOf(DatasetSplit split);

/// A dataset as one mesh of tetrahedra (N = 4) or triangles (N = 3), and the way back to its
/// blocks. The mesh of a composite dataset has the further cell array BlockId. Where a block lacks
/// an array, it takes that array's lowest value.
template <std::size_t N>
class JoinedMesh {
 public:
  /// A composite dataset has `ids`. Throws an Error if there are cells but none of the right
  /// dimension. `role` names the input in the messages. This is a collective call.
  JoinedMesh(AppendedBlocks<N> blocks, std::optional<BlockIds> ids, const Communicator& comm,
             const Messages& messages, const std::string& role = "input");

  Mesh<N> mesh;

  /// Moves 64-bit integers beyond 2^53 to where doubles hold them exactly. `Restored` moves them
  /// back. This is a collective call.
  void shiftWideIntegers(const Communicator& comm) { shift_ = IntegerShift(mesh.arrays, comm); }

  /// The name of the cell array that tells the blocks apart, if the input has blocks.
  std::optional<std::string> blockIdName() const { return blockIdName_; }
  const BlockIds& blockIds() const { return blockIds_; }

  /// The cells of other dimensions, on all ranks.
  std::size_t leftOut() const { return leftOut_; }
  static void noteLeftOut(const Messages& messages, std::size_t cells);

  /// Warns if a result has more cells than the input, and gives the `advice`. Both are counted on
  /// all ranks.
  void warnIfLarger(const Messages& messages, std::size_t cells, const std::string& advice) const;

  /// Has the blocks that had an array get it back as `info` describes it, or without that, not at
  /// all.
  void changeInBlocks(std::size_t array, const std::optional<ArrayInfo>& info);

  /// Removes one of the input's arrays from the mesh and from the blocks.
  void removeArray(std::size_t array);

  /// A result in the input's terms. It must have the mesh's arrays, and may have more after them.
  class Restored {
   public:
    /// Both arguments must outlive this object.
    Restored(const JoinedMesh& input, const Mesh<N>& result);

    const Mesh<N>& whole() const { return unshifted_ ? *unshifted_ : result_; }

    /// The part in one leaf of a composite input, with the arrays that the leaf had.
    Mesh<N> block(std::size_t leaf) const;

   private:
    const JoinedMesh& input_;
    const Mesh<N>& result_;
    std::optional<Mesh<N>> unshifted_;
    Groups cellsById_;
  };

 private:
  void addBlockIds(std::span<const std::size_t> counts);

  std::vector<std::vector<ArrayInfo>> blockArrays_;
  std::size_t leftOut_ = 0;
  std::size_t inputCells_ = 0;
  BlockIds blockIds_;
  IntegerShift shift_;
  std::optional<std::string> blockIdName_;
  std::size_t blockIdArray_ = 0;
};

/// For `warnIfLarger`, in a filter that has a target.
inline constexpr const char* kAdviceOnTargets =
    "TargetReduction counts the cells after they are split. Set TargetNumberOfCells below the "
    "input's count.";

/// The warning for cells that cannot be split. `role` names the input.
std::string describeTangled(std::size_t cells, const std::string& role = "input");

}  // namespace tetrascope
