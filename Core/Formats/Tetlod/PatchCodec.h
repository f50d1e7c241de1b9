#pragma once

#include <functional>

#include "Core/Base/Bytes.h"
#include "Core/Hierarchy/Patches/PatchHierarchy.h"

namespace tetrascope {

/// A patch starts with two blocks: its connectivity, then its vertex ids and positions. One block
/// for each array follows, so that arrays can be read selectively.
inline constexpr std::size_t kGeometryBlocks = 2;

/// Encodes a patch losslessly (see `encodeCells` and Predictor). The blocks are not yet compressed.
std::vector<Bytes> encodePatch(const Patch& patch);

/// The most bytes that a patch's block with this index can have before compression.
std::size_t largestBlock(const PatchDirectory& hierarchy, const PatchInfo& patch,
                         std::size_t block);

/// Decodes a patch, whose points and cells come in another order than they were encoded in. Only
/// the listed arrays get values, and `blockAt` is asked only for the blocks that they need. Throws
/// an Error unless the blocks are a valid patch of the size in `info`.
Patch decodePatch(const PatchDirectory& hierarchy, const PatchInfo& info,
                  std::span<const std::size_t> arrays,
                  const std::function<Bytes(std::size_t)>& blockAt);

}  // namespace tetrascope
