#pragma once

#include "Core/Base/Bytes.h"
#include "Core/Platform/File.h"

namespace tetrascope {

/// How a block's bytes are coded.
enum class Codec : std::uint8_t { Plain, Zstd };

/// A stretch of a .tetlod file.
struct Block {
  std::uint64_t offset = 0;
  std::uint64_t size = 0;
  std::uint64_t checksum = 0;
  Codec codec = Codec::Plain;
};

/// The layout of a Block, for a ByteWriter or a ByteReader.
template <class Stream, class BlockType>
void layOutBlock(Stream& stream, BlockType& block) {
  stream(block.offset, block.size, block.checksum, block.codec);
}

/// Compresses the bytes, if that makes them fewer, and describes them but for their offset.
Block pack(Bytes& bytes);

/// Throws an Error if the block is damaged, or would unpack to more than `maxBytes`.
Bytes readBlock(const InputFile& file, const Block& block, std::size_t maxBytes);

}  // namespace tetrascope
