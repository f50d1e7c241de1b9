#pragma once

#include "Core/Mesh/Array.h"

// The arrays of several blocks as those of one mesh, and the way back.
namespace tetrascope {

/// The position in `joined` of the array that takes `own`'s values, which is added or widened to
/// fit. Arrays of one name that cannot be joined are told apart by their number of components.
std::size_t joinInfo(std::vector<ArrayInfo>& joined, ArrayInfo own);

/// One block's arrays, each with exactly as many tuples as the block has points or cells.
struct BlockValues {
  std::vector<Array> arrays;
  std::size_t pointCount = 0;
  std::size_t cellCount = 0;
};

/// Appends the blocks' values. `joined` must already fit all of their arrays. Where a block lacks
/// an array, it takes that array's lowest value.
std::vector<Array> joinArrays(std::vector<BlockValues> blocks, std::vector<ArrayInfo> joined);

/// Of arrays that `joinArrays` made, or a selection of their tuples, those that one block had, in
/// its `own` order and types.
std::vector<Array> arraysOfBlock(std::span<const Array> joined, std::span<const ArrayInfo> own);

/// Removes the ghost flags, and the tuples beyond the block's points or cells. Throws an Error for
/// an array that has too few.
void fitToBlock(BlockValues& block);

}  // namespace tetrascope
