#pragma once

#include <cstdint>
#include <vector>

#include "Core/Hierarchy/Hierarchy.h"
#include "Core/Storage/Bytes.h"

namespace tetrascope {

/// How a block's bytes are coded.
enum class Codec : std::uint8_t { Plain };

/// A stretch of a .tetlod file.
struct Block {
  std::uint64_t offset = 0;
  std::uint64_t size = 0;
  std::uint64_t checksum = 0;
  Codec codec = Codec::Plain;
};

/// All of a .tetlod file but the patches' cells. docs/tetlod-format.md gives the layout.
struct Directory {
  HierarchyInfo info;
  std::vector<Block> blocks;  ///< For each patch, its geometry and then each of its arrays.
};

Bytes encodeDirectory(const HierarchyInfo& info, const std::vector<Block>& blocks);

/// Throws an Error if the directory contradicts itself.
Directory decodeDirectory(std::span<const std::byte> bytes);

/// The layout of a Block, for a ByteWriter or a ByteReader.
template <class Stream, class BlockType>
void layOutBlock(Stream& stream, BlockType& block) {
  stream(block.offset, block.size, block.checksum, block.codec);
}

}  // namespace tetrascope
