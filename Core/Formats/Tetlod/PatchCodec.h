#pragma once

#include <functional>

#include "Core/Base/Bytes.h"
#include "Core/Hierarchy/Patches/PatchHierarchy.h"

namespace tetrascope {

/// A patch's blocks, before compression: its cells, its points, and then each array.
inline constexpr std::size_t kGeometryBlocks = 2;

std::vector<Bytes> encodePatch(const Patch& patch);

/// The most bytes that one of those blocks can have.
std::size_t largestBlock(const PatchDirectory& hierarchy, const PatchInfo& patch,
                         std::size_t block);

/// Points and cells come in another order. Only the listed arrays get values, and only their blocks
/// are asked for. Throws an Error unless the blocks are a sound patch of the size given.
Patch decodePatch(const PatchDirectory& hierarchy, const PatchInfo& info,
                  std::span<const std::size_t> arrays,
                  const std::function<Bytes(std::size_t)>& blockAt);

}  // namespace tetrascope
