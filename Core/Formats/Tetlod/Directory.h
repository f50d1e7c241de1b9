#pragma once

#include <cstdint>
#include <vector>

#include "Core/Formats/Tetlod/Block.h"
#include "Core/Hierarchy/Patches/PatchHierarchy.h"

namespace tetrascope {

inline constexpr std::size_t kLargestPatch = std::size_t{1} << 24;  ///< In cells.

inline constexpr std::size_t kLargestBlock = std::size_t{1} << 32;  ///< In bytes, unpacked.

/// Everything in a .tetlod file except the contents of its blocks. docs/tetlod-format.md gives the
/// layout.
struct Directory {
  PatchDirectory info;
  /// Each patch's blocks in turn, or the blocks of a vertex-level model.
  std::vector<Block> blocks;
};

/// The lowest format version that can hold the hierarchy, so that older releases open what they
/// can.
std::uint32_t versionFor(const HierarchyInfo& info);

Bytes encodeDirectory(const PatchDirectory& info, const std::vector<Block>& blocks);

/// Throws an Error if the directory is truncated or inconsistent. The shape of the DAG is checked
/// later, by PatchHierarchy.
Directory decodeDirectory(std::span<const std::byte> bytes, std::uint32_t version);

/// Serializes patches' entries to send them to another rank. Decoding does not validate them.
Bytes encodePatchInfos(const std::vector<PatchInfo>& patches);
std::vector<PatchInfo> decodePatchInfos(std::span<const std::byte> bytes);

}  // namespace tetrascope
