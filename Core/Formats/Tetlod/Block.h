#pragma once

#include "Core/Base/Bytes.h"
#include "Core/Platform/File.h"

namespace tetrascope {

inline constexpr std::size_t kLargestBlock = std::size_t{1} << 32;  ///< In bytes, unpacked.

/// How a block's bytes are coded.
enum class Codec : std::uint8_t { Plain, Zstd };

/// Where one block of bytes is in a .tetlod file, and how it is stored.
struct Block {
  std::uint64_t offset = 0;
  std::uint64_t size = 0;      ///< In bytes, as stored.
  std::uint64_t checksum = 0;  ///< The 64-bit XXH3 hash of the stored bytes.
  Codec codec = Codec::Plain;

  bool empty() const { return size == 0; }
};

/// The Error for a block that cannot be read.
class DamagedBlock : public Error {
 public:
  DamagedBlock(const std::string& message, std::uint64_t offset) : Error(message), offset(offset) {}
  std::uint64_t offset;
};

/// The 64-bit XXH3 hash.
std::uint64_t checksumOf(std::span<const std::byte> bytes, std::uint64_t seed = 0);

/// Writes a Block to a ByteWriter, or reads it from a ByteReader.
template <class Stream, class BlockType>
void layOutBlock(Stream& stream, BlockType& block) {
  stream(block.offset, block.size, block.checksum, block.codec);
}

/// Compresses `bytes` in place with zstd, unless that would not shrink them. Returns their Block,
/// with the offset still to be set.
Block pack(Bytes& bytes);

/// Like `pack`, but slower and tighter, for what a file holds only once.
Block packTightly(Bytes& bytes);

/// Reads, verifies and decompresses a block. Throws an Error if it is damaged, or would unpack to
/// more than `maxBytes`.
Bytes readBlock(const InputFile& file, const Block& block, std::size_t maxBytes = kLargestBlock);

}  // namespace tetrascope
