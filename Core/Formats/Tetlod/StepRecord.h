#pragma once

#include "Core/Formats/Tetlod/Block.h"
#include "Core/Hierarchy/HierarchyOptions.h"

namespace tetrascope {

/// Values are predicted from earlier steps only within a group of so many. Longer groups would make
/// files a little smaller, and a random step slower to read.
inline constexpr std::size_t kStepsPerGroup = 4;

/// A hierarchy that all steps of one mesh use; see SharedHierarchy.h.
struct SharedHierarchyRecord {
  std::uint64_t meshHash = 0;
  Block finestLevel;
  Block directory;
  /// Its coarse levels have values and errors, those of the step whose record names it.
  bool hasValues = false;
  bool isByReference = false;  ///< Its coarse patches are; see PatchReferences.h.
};

/// One time step of a file.
struct StepRecord {
  double time = 0;
  /// The user's dataset, with a Piece for each rank or each part that was streamed. There are none
  /// if only a hierarchy was written.
  std::vector<Block> pieces;
  std::uint64_t cellsHash = 0;  ///< Of the pieces' cells, and of which are absent.
  std::uint64_t meshHash = 0;   ///< Of those, and of the points' positions.
  /// How a hierarchy of this step is built. Its inherited bounds include the error of storage.
  HierarchyOptions options;
  Block ownHierarchy;  ///< The directory of a hierarchy for this step alone, or empty.
  std::vector<SharedHierarchyRecord> sharedHierarchies;  ///< For its own mesh or an earlier one.
};

Bytes encodeStep(const StepRecord& step);

/// Throws an Error if the record is truncated or impossible.
StepRecord decodeStep(std::span<const std::byte> bytes);

/// The numbers of the steps that count, whose times ascend. A step replaces all earlier ones that
/// are not before it in time, as when a solver restarts from a checkpoint.
std::vector<std::size_t> currentSteps(std::span<const StepRecord> steps);

}  // namespace tetrascope
