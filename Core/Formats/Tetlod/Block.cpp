#include "Core/Formats/Tetlod/Block.h"

#include <xxhash.h>
#include <zstd.h>

#include <memory>

namespace tetrascope {
namespace {

Block packAtLevel(Bytes& bytes, int level) {
  if (bytes.size() > kLargestBlock) throw Error("a part of it would be larger than 4 GB");
  thread_local const std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context(ZSTD_createCCtx(),
                                                                                  ZSTD_freeCCtx);
  if (!context) throw std::bad_alloc();
  const std::size_t room = ZSTD_compressBound(bytes.size());
  const auto packed = std::make_unique_for_overwrite<std::byte[]>(room);
  const std::size_t size =
      ZSTD_compressCCtx(context.get(), packed.get(), room, bytes.data(), bytes.size(), level);
  const bool gains = ZSTD_isError(size) == 0 && size < bytes.size();
  if (gains) {
    bytes = Bytes();
    bytes.assign(packed.get(), packed.get() + size);
  }
  return {0, bytes.size(), checksumOf(bytes), gains ? Codec::Zstd : Codec::Plain};
}

}  // namespace

std::uint64_t checksumOf(std::span<const std::byte> bytes, std::uint64_t seed) {
  return XXH3_64bits_withSeed(bytes.data(), bytes.size(), seed);
}

Block pack(Bytes& bytes) { return packAtLevel(bytes, ZSTD_CLEVEL_DEFAULT); }

Block packTightly(Bytes& bytes) {
  constexpr int kTightLevel = 9;
  return packAtLevel(bytes, kTightLevel);
}

Bytes readBlock(const InputFile& file, const Block& block, std::size_t maxBytes) {
  if (block.empty()) return {};
  const auto require = [&](bool sound, const char* otherwise) {
    if (!sound)
      throw DamagedBlock(
          "it is damaged: the block at byte " + std::to_string(block.offset) + otherwise,
          block.offset);
  };
  if (const std::uint64_t size = file.size();
      block.offset > size || block.size > size - block.offset)
    throw Error("it is truncated");
  require(block.codec <= Codec::Zstd, " has an unknown codec");
  require(block.size <= maxBytes, " is too large");
  Bytes bytes(block.size);
  file.read(block.offset, bytes);
  require(checksumOf(bytes) == block.checksum, " fails its checksum");
  if (block.codec == Codec::Plain) return bytes;

  const auto size = ZSTD_getFrameContentSize(bytes.data(), bytes.size());
  require(size <= maxBytes, " is too large");
  thread_local const std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context(ZSTD_createDCtx(),
                                                                                  ZSTD_freeDCtx);
  if (!context) throw std::bad_alloc();
  Bytes plain(size);
  require(ZSTD_decompressDCtx(context.get(), plain.data(), plain.size(), bytes.data(),
                              bytes.size()) == size,
          " cannot be unpacked");
  return plain;
}

}  // namespace tetrascope
