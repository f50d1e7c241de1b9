#pragma once

#include <cstdint>
#include <vector>

#include "Core/Formats/Tetlod/Block.h"
#include "Core/Hierarchy/Patches/PatchHierarchy.h"

namespace tetrascope {

inline constexpr std::size_t kLargestPatch = std::size_t{1} << 24;  ///< In cells.

inline constexpr std::size_t kLargestBlock = std::size_t{1} << 32;  ///< In bytes, unpacked.

/// All of a .tetlod file but the patches' cells. docs/tetlod-format.md gives the layout.
struct Directory {
  PatchDirectory info;
  std::vector<Block> blocks;  ///< Patch by patch, or those of a vertex-level model.
};

Bytes encodeDirectory(const PatchDirectory& info, const std::vector<Block>& blocks);

/// Throws an Error if the directory contradicts itself.
Directory decodeDirectory(std::span<const std::byte> bytes);

/// For another rank. Nothing is checked.
Bytes encodePatchInfos(const std::vector<PatchInfo>& patches);
std::vector<PatchInfo> decodePatchInfos(std::span<const std::byte> bytes);

}  // namespace tetrascope
