#pragma once

#include <vtkPointSet.h>
#include <vtkSmartPointer.h>

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "Bridge/Input/BlockIds.h"
#include "Core/Mesh/TetMesh.h"
#include "Core/Partition/Communicator.h"
#include "Core/Partition/IntegerShift.h"

namespace tetrascope {

class SplitCache;

/// Any dataset or composite dataset as one mesh of tetrahedra (N = 4) or triangles (N = 3), and the
/// way back to the input's block structure. The input must outlive this object.
///
/// A composite dataset's blocks are appended, with the cell array BlockId. Where a block lacks an
/// array, it takes that array's lowest value.
template <std::size_t N>
class InputMesh {
 public:
  /// Throws an Error if there are cells but none of the right dimension, and tells the user of any
  /// that are left out. `role` names the input in those messages.
  explicit InputMesh(vtkDataObject& input, const std::string& role = "input")
      : InputMesh(input, kSingleRank, role) {}

  /// Reads one rank's partition, as a collective call. All ranks get the same arrays, and split
  /// their cells so that they conform.
  InputMesh(vtkDataObject& input, const Communicator& comm, const std::string& role = "input")
      : InputMesh(input, comm, role, Reading()) {
    noteLeftOut(leftOut_);
  }

  /// The same, for a time step of a volume, whose split `cache` may know.
  InputMesh(vtkDataObject& input, const Communicator& comm, SplitCache& cache)
      : InputMesh(input, comm, "input", {.cache = &cache}) {}

  Mesh<N> mesh;

  /// Moves 64-bit integers beyond 2^53 to where doubles hold them exactly. `writeLikeInput` moves
  /// them back. This is a collective call.
  void shiftWideIntegers(const Communicator& comm) { shift_ = IntegerShift(mesh.arrays, comm); }

  /// The name of the cell array that tells the blocks apart, if the input has blocks.
  std::optional<std::string> blockIdName() const { return blockIdName_; }

  /// Warns if a result has more cells than the input, and gives the `advice`. Both are counted on
  /// all ranks.
  void warnIfLarger(vtkObject& owner, std::size_t cells, const std::string& advice) const;

  /// Writes a mesh that has this one's arrays, and perhaps more after them, in the input's
  /// structure. `output` must come from `newOutputFor` the input, with the same `dataSetType`.
  void writeLikeInput(const Mesh<N>& result, vtkDataObject& output,
                      int dataSetType = VTK_UNSTRUCTURED_GRID) const {
    writeLikeInput(result, output, dataSetType, {});
  }

 protected:
  /// What the volume simplifiers need beyond the mesh.
  struct Reading {
    bool addsCentres = false;     ///< Appends the array kCentresArray, as `fitToCentres` needs it.
    SplitCache* cache = nullptr;  ///< It is used on a single rank only.
  };

  /// This constructor does not tell of the cells that are left out.
  InputMesh(vtkDataObject& input, const Communicator& comm, const std::string& role,
            const Reading& reading);

  /// Has the blocks that had an array get it back as `info` describes it, or without that, not at
  /// all.
  void changeInBlocks(std::size_t array, const std::optional<ArrayInfo>& info);

  /// Removes one of the input's arrays from the mesh and from the blocks.
  void removeArray(std::size_t array);

  /// The cells of other dimensions, on all ranks.
  std::size_t leftOut() const { return leftOut_; }
  static void noteLeftOut(std::size_t cells);

  /// The output blocks that stand for some of the input's, by block id, instead of their part of a
  /// result.
  using Replacements = std::map<Index, vtkSmartPointer<vtkPointSet>>;
  void writeLikeInput(const Mesh<N>& result, vtkDataObject& output, int dataSetType,
                      const Replacements& replacements) const;

  const BlockIds& blockIds() const { return blockIds_; }

 private:
  /// Fills in the mesh and the blocks' arrays. Returns the number of simplices of each block.
  std::vector<std::size_t> read(const Communicator& comm, const std::string& role,
                                const Reading& reading, Array& centres);
  void addBlockIds(std::span<const std::size_t> counts);
  void write(const Mesh<N>& result, vtkDataObject& output, int dataSetType,
             const Replacements& replacements) const;
  Mesh<N> blockOf(const Mesh<N>& result, std::span<const Index> cells, std::size_t leaf) const;

  vtkDataObject& input_;
  /// The arrays of each leaf of the input, even of a missing one.
  std::vector<std::vector<ArrayInfo>> blockArrays_;
  std::size_t leftOut_ = 0;
  std::size_t inputCells_ = 0;  ///< The user's cells that the mesh has come from, on all ranks.
  BlockIds blockIds_;
  IntegerShift shift_;
  std::optional<std::string> blockIdName_;
  std::size_t blockIdArray_ = 0;
};

/// Each leaf of a composite dataset in turn, with null for one that is no dataset. Any other input
/// is its own only leaf.
std::vector<vtkDataSet*> leavesOf(vtkDataObject& input);

using InputVolume = InputMesh<4>;
using InputSurface = InputMesh<3>;

/// For `warnIfLarger`, in a filter that has a target.
inline constexpr const char* kAdviceOnTargets =
    "TargetReduction counts the cells after they are split. Set TargetNumberOfCells below the "
    "input's count.";

/// The warning for cells that cannot be split. `role` names the input.
std::string describeTangled(std::size_t cells, const std::string& role = "input");

/// Whether any block has a three-dimensional cell.
bool hasVolumeCells(vtkDataObject& input);

/// A new, empty output: a composite dataset if the input is one, and otherwise a dataset of the
/// given VTK type.
vtkSmartPointer<vtkDataObject> newOutputFor(vtkDataObject* input, int dataSetType);

}  // namespace tetrascope
