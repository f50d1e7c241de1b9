#include "Core/Formats/Tetlod/StoredHierarchy.h"

#include <algorithm>

#include "Core/Base/Parallel.h"
#include "Core/Formats/Tetlod/PatchCodec.h"
#include "Core/Formats/Tetlod/VertexCodec.h"
#include "Core/Hierarchy/Vertices/VertexHierarchy.h"

namespace tetrascope {
namespace {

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
  FileStore(NamedFile source, const Directory& directory)
      : source_(std::move(source)), blocks_(directory.blocks) {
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
      return readBlock(*source_.file, blocks[i], largestBlock(info_, patch, i));
    };
    return withErrorContext(source_.context, [&] {
      return std::make_shared<Patch>(decodePatch(info_, patch, arrays, blockAt));
    });
  }

 private:
  NamedFile source_;
  PatchDirectory info_;
  std::vector<Block> blocks_;
};

void addPatches(const PatchHierarchy& hierarchy, HierarchyWriter& writer,
                const Progress& progress) {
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

void HierarchyWriter::add(std::span<const std::shared_ptr<const Patch>> patches) {
  for (const auto& [block, bytes] : packPatches(patches)) add(block, bytes);
}

Block writeHierarchy(RecordWriter& file, const Hierarchy& hierarchy, const Progress& progress) {
  HierarchyWriter writer(file);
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
  return writer.finish(directory);
}

Directory readDirectory(const InputFile& file, const Block& block, std::uint32_t version) {
  return decodeDirectory(readWhole(file, block), version);
}

std::shared_ptr<const PatchStore> openPatches(NamedFile source, const Directory& directory) {
  return std::make_shared<FileStore>(std::move(source), directory);
}

std::shared_ptr<const Hierarchy> openHierarchy(const NamedFile& source, Directory directory) {
  if (isVertexLevel(directory.info.model)) {
    const auto blockAt = [&](std::size_t i) {
      return readWhole(*source.file, directory.blocks[i]);
    };
    return std::make_shared<VertexHierarchy>(directory.info,
                                             decodeVertexTables(directory.info, blockAt));
  }
  const auto store = openPatches(source, directory);
  return std::make_shared<PatchHierarchy>(std::move(directory.info), store);
}

}  // namespace tetrascope
