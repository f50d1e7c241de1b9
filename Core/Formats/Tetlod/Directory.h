#pragma once

#include <cstdint>
#include <vector>

#include "Core/Formats/Tetlod/Block.h"
#include "Core/Hierarchy/Patches/PatchHierarchy.h"

namespace tetrascope {

inline constexpr std::size_t kLargestPatch = std::size_t{1} << 24;  ///< In cells.

/// Everything about a stored hierarchy except the contents of its blocks. docs/tetlod-format.md
/// gives the layout.
struct Directory {
  PatchDirectory info;
  /// Each patch's blocks in turn, or the blocks of a vertex-level model.
  std::vector<Block> blocks;
};

/// Writes or reads a hierarchy's or a step's inherited bounds.
template <class Stream, class Inherited>
void layOutInheritedBounds(Stream& stream, Inherited& bounds) {
  stream.list(bounds.entries, [&](auto& entry) {
    stream(entry.name);
    stream(entry.association, entry.bound, entry.isUnbounded);
  });
}

/// Throws an Error if an array that was read has an unknown type, or an impossible shape.
void checkArray(const ArrayInfo& array);

Bytes encodeDirectory(const PatchDirectory& info, const std::vector<Block>& blocks);

/// Throws an Error if the directory is truncated or inconsistent. The shape of the DAG is checked
/// later, by PatchHierarchy.
Directory decodeDirectory(std::span<const std::byte> bytes, std::uint32_t version);

/// Serializes patches' entries to send them to another rank. Decoding does not validate them.
Bytes encodePatchInfos(const std::vector<PatchInfo>& patches);
std::vector<PatchInfo> decodePatchInfos(std::span<const std::byte> bytes);

}  // namespace tetrascope
