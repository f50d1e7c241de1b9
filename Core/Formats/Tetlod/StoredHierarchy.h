#pragma once

#include <memory>

#include "Core/Formats/Tetlod/Directory.h"
#include "Core/Formats/Tetlod/Records.h"

// A hierarchy that a file holds whole, with all its levels and their values.
namespace tetrascope {

/// Encodes and compresses patches on all cores. Returns their blocks in the file's order, with the
/// offsets still to be set.
std::vector<std::pair<Block, Bytes>> packPatches(
    std::span<const std::shared_ptr<const Patch>> patches);

/// Writes a hierarchy incrementally, as the patches arrive. `file` must outlive it.
class HierarchyWriter : public PatchSink {
 public:
  explicit HierarchyWriter(RecordWriter& file) : file_(file) {}

  void add(std::span<const std::shared_ptr<const Patch>> patches) override;

  /// Appends a block that is already packed, for example by `packPatches` on another rank.
  void add(const Block& block, std::span<const std::byte> packed) {
    blocks_.push_back(packed.empty() ? Block() : file_.add(block, packed));
  }

  /// Writes the directory, and returns its block.
  Block finish(const PatchDirectory& info) { return file_.add(encodeDirectory(info, blocks_)); }

 private:
  RecordWriter& file_;
  std::vector<Block> blocks_;
};

/// Writes a hierarchy of any model, and returns its directory's block.
Block writeHierarchy(RecordWriter& file, const Hierarchy& hierarchy, const Progress& progress = {});

/// An open file, with the words that its Errors start with.
struct NamedFile {
  std::shared_ptr<const InputFile> file;
  std::string context;
};

Directory readDirectory(const InputFile& file, const Block& block, std::uint32_t version);

/// A store that reads and decodes patches on demand, and tests their checksums then.
std::shared_ptr<const PatchStore> openPatches(NamedFile source, const Directory& directory);

/// A patch model's cells stay in the file, and a vertex-level model is read whole.
std::shared_ptr<const Hierarchy> openHierarchy(const NamedFile& source, Directory directory);

}  // namespace tetrascope
