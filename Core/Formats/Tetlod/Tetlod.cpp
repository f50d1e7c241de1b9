#include "Core/Formats/Tetlod/Tetlod.h"

#include <algorithm>
#include <utility>

#include "Core/Base/Parallel.h"
#include "Core/Formats/Tetlod/Directory.h"
#include "Core/Formats/Tetlod/PatchCodec.h"
#include "Core/Formats/Tetlod/VertexCodec.h"
#include "Core/Hierarchy/Vertices/VertexHierarchy.h"
#include "Core/Platform/File.h"

namespace tetrascope {
namespace {

/// The bytes 0x89 "TETLOD" 0x0A. They are not text, and a transfer that changes line ends spoils
/// them.
constexpr std::uint64_t kMagic = 0x0A444F4C54455489;
constexpr std::size_t kHeaderSize = 37;  ///< The magic, the version and the directory's Block.

struct Header {
  std::uint32_t version = 0;
  Block directory;
};

/// Throws an Error unless the file starts with the header of a known version.
Header readHeader(const InputFile& file) {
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
  if (version == 0 || version > kTetlodVersion) {
    throw Error("it has format version " + std::to_string(version) +
                ", and this Tetrascope reads only versions 1 to " + std::to_string(kTetlodVersion));
  }
  Block directory;
  layOutBlock(reader, directory);
  return {version, directory};
}

/// Reads the directory or a vertex-level block, whose unpacked size is not known in advance.
Bytes readWhole(const InputFile& file, const Block& block) {
  // No real block unpacks to this many times its file's size, so a damaged one cannot claim more.
  constexpr std::uint64_t kMaxExpansion = 1000;
  return readBlock(file, block, std::min<std::size_t>(kLargestBlock, kMaxExpansion * file.size()));
}

/// Reads and decodes patches from an open file, on demand.
class FileStore : public PatchStore {
 public:
  /// Copies only the part of the directory that decoding needs, since the histograms can be large.
  FileStore(std::string context, std::unique_ptr<InputFile> file, const Directory& directory)
      : context_(std::move(context)), file_(std::move(file)), blocks_(directory.blocks) {
    info_.arrays = directory.info.arrays;
    info_.singlePrecision = directory.info.singlePrecision;
    info_.vertexIdCount = directory.info.vertexIdCount;
    for (const PatchInfo& patch : directory.info.patches)
      info_.patches.push_back({.cellCount = patch.cellCount, .pointCount = patch.pointCount});
  }

  std::shared_ptr<const Patch> load(Index number,
                                    std::span<const std::size_t> arrays) const override {
    const PatchInfo& patch = info_.patches[number];
    const Block* blocks = &blocks_[number * (kGeometryBlocks + info_.arrays.size())];
    const auto blockAt = [&](std::size_t i) {
      return readBlock(*file_, blocks[i], largestBlock(info_, patch, i));
    };
    return withErrorContext(context_, [&] {
      return std::make_shared<Patch>(decodePatch(info_, patch, arrays, blockAt));
    });
  }

 private:
  std::string context_;
  std::unique_ptr<InputFile> file_;
  PatchDirectory info_;
  std::vector<Block> blocks_;
};

void addPatches(const PatchHierarchy& hierarchy, TetlodWriter& writer, const Progress& progress) {
  // Larger batches keep the cores busier, and hold more patches in memory.
  constexpr std::size_t kPatchesPerThread = 32;
  const std::size_t batch = kPatchesPerThread * threadCount();
  const std::vector<std::size_t> arrays = allIndices<std::size_t>(hierarchy.arrays.size());
  const std::size_t count = hierarchy.patches.size();
  for (std::size_t first = 0; first < count; first += batch) {
    std::vector<std::shared_ptr<const Patch>> patches(std::min(batch, count - first));
    parallelTasks(patches.size(), [&](std::size_t i) {
      patches[i] = hierarchy.store().load(static_cast<Index>(first + i), arrays);
    });
    writer.add(patches);
    progress.report(static_cast<double>(first + patches.size()) / static_cast<double>(count));
  }
}

}  // namespace

TetlodWriter::TetlodWriter(const std::string& path)
    : context_("Cannot write '" + path + "'"),
      file_(withErrorContext(context_, [&] { return std::make_unique<OutputFile>(path); })),
      end_(kHeaderSize) {}

Block TetlodWriter::append(Block block, std::span<const std::byte> bytes) {
  block.offset = std::exchange(end_, end_ + bytes.size());
  file_->write(block.offset, bytes);
  return block;
}

std::vector<std::pair<Block, Bytes>> packPatches(
    std::span<const std::shared_ptr<const Patch>> patches) {
  const std::size_t each = patches.empty() ? 0 : kGeometryBlocks + patches[0]->mesh.arrays.size();
  std::vector<std::pair<Block, Bytes>> packed(patches.size() * each);
  parallelTasks(patches.size(), [&](std::size_t i) {
    if (patches[i]->mesh.cells.size() > kLargestPatch)
      throw Error("A patch is too large. Lower TetrahedraPerSegment.");
    std::size_t next = i * each;
    for (Bytes& bytes : encodePatch(*patches[i])) {
      const Block block = pack(bytes);
      packed[next++] = {block, std::move(bytes)};
    }
  });
  return packed;
}

void TetlodWriter::add(std::span<const std::shared_ptr<const Patch>> patches) {
  for (const auto& [block, bytes] : packPatches(patches)) add(block, bytes);
}

void TetlodWriter::add(const Block& block, std::span<const std::byte> packed) {
  withErrorContext(context_, [&] { blocks_.push_back(append(block, packed)); });
}

void TetlodWriter::finish(const PatchDirectory& info) {
  withErrorContext(context_, [&] {
    Bytes bytes = encodeDirectory(info, blocks_);
    if (bytes.size() > kLargestBlock)
      throw Error("its directory is too large; raise TetrahedraPerSegment");
    const Block packed = pack(bytes);
    const Block directory = append(packed, bytes);
    ByteWriter header;
    header(kMagic, versionFor(info));
    layOutBlock(header, directory);
    file_->write(0, std::move(header).release());
    file_->commit();
  });
}

void writeTetlod(const std::string& path, const Hierarchy& hierarchy, const Progress& progress) {
  TetlodWriter writer(path);
  PatchDirectory directory{hierarchy, {}};
  if (isVertexLevel(hierarchy.model)) {
    const VertexTables& tables = static_cast<const VertexHierarchy&>(hierarchy).tables();
    for (Bytes& bytes : encodeVertexTables(tables, hierarchy.singlePrecision)) {
      if (bytes.size() > kLargestBlock)
        throw Error("The mesh is too large for a vertex-level model.");
      const Block block = pack(bytes);
      writer.add(block, bytes);
    }
    progress.report(1);
  } else {
    const auto& patches = static_cast<const PatchHierarchy&>(hierarchy);
    addPatches(patches, writer, progress);
    directory = {hierarchy, patches};
  }
  writer.finish(directory);
}

std::shared_ptr<const Hierarchy> openTetlod(const std::string& path) {
  const std::string context = "Cannot read '" + path + "'";
  return withErrorContext(context, [&]() -> std::shared_ptr<const Hierarchy> {
    auto file = std::make_unique<InputFile>(path);
    const Header header = readHeader(*file);
    Directory directory = decodeDirectory(readWhole(*file, header.directory), header.version);
    if (isVertexLevel(directory.info.model)) {
      const auto blockAt = [&](std::size_t i) { return readWhole(*file, directory.blocks[i]); };
      return std::make_shared<VertexHierarchy>(directory.info,
                                               decodeVertexTables(directory.info, blockAt));
    }
    const auto store = std::make_shared<FileStore>(context, std::move(file), directory);
    return std::make_shared<PatchHierarchy>(std::move(directory.info), store);
  });
}

}  // namespace tetrascope
