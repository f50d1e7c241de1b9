#pragma once

#include <cstdint>
#include <vector>

#include "Core/Hierarchy/Hierarchy.h"
#include "Core/Storage/Block.h"

namespace tetrascope {

inline constexpr std::size_t kLargestPatch = std::size_t{1} << 24;  ///< In cells.

/// All of a .tetlod file but the patches' cells. docs/tetlod-format.md gives the layout.
struct Directory {
  HierarchyInfo info;
  std::vector<Block>
      blocks;  ///< For each patch, its cells, its points and then each of its arrays.
};

Bytes encodeDirectory(const HierarchyInfo& info, const std::vector<Block>& blocks);

/// Throws an Error if the directory contradicts itself.
Directory decodeDirectory(std::span<const std::byte> bytes);

}  // namespace tetrascope
