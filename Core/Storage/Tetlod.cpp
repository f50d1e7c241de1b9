#include "Core/Storage/Tetlod.h"

#include <xxhash.h>

#include <algorithm>
#include <utility>

#include "Core/Storage/Directory.h"
#include "Core/Storage/PatchCodec.h"
#include "Core/Support/File.h"

namespace tetrascope {
namespace {

/// The bytes 0x89 "TETLOD" 0x0A: not text, and spoilt by a transfer that changes line ends.
constexpr std::uint64_t kMagic = 0x0A444F4C54455489;
constexpr std::size_t kHeaderSize = 37;

std::uint64_t checksum(std::span<const std::byte> bytes) {
  return XXH3_64bits(bytes.data(), bytes.size());
}

/// Runs `job`, and starts the message of any Error but a cancellation with `context`.
template <class Job>
auto explained(const std::string& context, Job job) {
  try {
    return job();
  } catch (const Cancelled&) {
    throw;
  } catch (const Error& error) {
    throw Error(context + ": " + error.what() + ".");
  }
}

Bytes readBlock(const InputFile& file, const Block& block) {
  if (block.offset > file.size() || block.size > file.size() - block.offset)
    throw Error("it is truncated");
  if (block.codec != Codec::Plain) throw Error("it is damaged: a block has an unknown codec");
  Bytes bytes(block.size);
  file.read(block.offset, bytes);
  if (checksum(bytes) != block.checksum) {
    throw Error("it is damaged: the block at byte " + std::to_string(block.offset) +
                " fails its checksum");
  }
  return bytes;
}

/// Returns where the directory is.
Block readHeader(const InputFile& file) {
  if (file.size() == 0) throw Error("it is empty");
  Bytes bytes(std::min<std::uint64_t>(kHeaderSize, file.size()));
  file.read(0, bytes);
  if (std::memcmp(bytes.data(), &kMagic, std::min(bytes.size(), sizeof(kMagic))) != 0)
    throw Error("it is not a .tetlod file");
  if (bytes.size() < kHeaderSize) throw Error("it is truncated");
  ByteReader reader(bytes);
  std::uint64_t magic = 0;
  std::uint32_t version = 0;
  reader(magic, version);
  if (version != kTetlodVersion) {
    throw Error("it has format version " + std::to_string(version) +
                ", and this Tetrascope reads only version " + std::to_string(kTetlodVersion));
  }
  Block directory;
  layOutBlock(reader, directory);
  return directory;
}

class FileStore : public PatchStore {
 public:
  explicit FileStore(const std::string& path)
      : path_(path),
        file_(path),
        directory_(decodeDirectory(readBlock(file_, readHeader(file_)))) {}

  const HierarchyInfo& info() const { return directory_.info; }

  std::shared_ptr<const Patch> load(Index number,
                                    std::span<const std::size_t> arrays) const override {
    return explained("Cannot read '" + path_ + "'", [&] {
      const Block* blocks = &directory_.blocks[number * (1 + info().arrays.size())];
      auto patch = std::make_shared<Patch>(decodeGeometry(
          readBlock(file_, blocks[0]), info().patches[number], info().singlePrecision));
      for (const ArrayInfo& array : info().arrays) patch->mesh.arrays.emplace_back(array, 0);
      for (const std::size_t i : arrays) {
        Array& array = patch->mesh.arrays[i];
        array.bytes = readBlock(file_, blocks[1 + i]);
        if (array.bytes.size() != patch->mesh.count(array.association) * array.tupleBytes()) {
          throw Error("it is damaged: the array '" + array.name + "' has the wrong size");
        }
      }
      return patch;
    });
  }

 private:
  std::string path_;
  InputFile file_;
  Directory directory_;
};

}  // namespace

void writeTetlod(const std::string& path, const Hierarchy& hierarchy, const Progress& progress) {
  explained("Cannot write '" + path + "'", [&] {
    OutputFile file(path);
    std::uint64_t end = kHeaderSize;
    const auto append = [&](std::span<const std::byte> bytes) {
      file.write(end, bytes);
      return Block{std::exchange(end, end + bytes.size()), bytes.size(), checksum(bytes)};
    };
    std::vector<std::size_t> arrays = allIndices<std::size_t>(hierarchy.arrays.size());
    std::vector<Block> blocks;
    for (Index number = 0; number < hierarchy.patches.size(); ++number) {
      progress.report(number / static_cast<double>(hierarchy.patches.size()));
      const auto patch = hierarchy.store().load(number, arrays);
      blocks.push_back(append(encodeGeometry(*patch)));
      for (const Array& array : patch->mesh.arrays) blocks.push_back(append(array.bytes));
    }
    const Block directory = append(encodeDirectory(hierarchy, blocks));
    ByteWriter header;
    header(kMagic, kTetlodVersion);
    layOutBlock(header, directory);
    file.write(0, std::move(header).release());
    file.commit();
  });
}

std::shared_ptr<const Hierarchy> openTetlod(const std::string& path) {
  return explained("Cannot read '" + path + "'", [&] {
    const auto store = std::make_shared<FileStore>(path);
    return std::make_shared<const Hierarchy>(store->info(), store);
  });
}

}  // namespace tetrascope
