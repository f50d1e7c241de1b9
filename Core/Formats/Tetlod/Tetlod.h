#pragma once

#include <memory>
#include <string>

#include "Core/Formats/Tetlod/Block.h"
#include "Core/Hierarchy/Patches/PatchHierarchy.h"

namespace tetrascope {

/// The newest format version. All earlier ones are read too.
inline constexpr std::uint32_t kTetlodVersion = 2;

/// Encodes and compresses patches on all cores. Returns their blocks in the file's order, with the
/// offsets still to be set.
std::vector<std::pair<Block, Bytes>> packPatches(
    std::span<const std::shared_ptr<const Patch>> patches);

/// Writes a .tetlod file incrementally, as the patches arrive (see docs/tetlod-format.md). An
/// existing file is replaced only once all of the new one is on disk. Its Errors name the file.
class TetlodWriter : public PatchSink {
 public:
  explicit TetlodWriter(const std::string& path);

  void add(std::span<const std::shared_ptr<const Patch>> patches) override;

  /// Appends a block that is already packed, for example by `packPatches` on another rank.
  void add(const Block& block, std::span<const std::byte> packed);

  /// Writes the directory and the header, and puts the file in place.
  void finish(const PatchDirectory& info);

 private:
  Block append(Block block, std::span<const std::byte> bytes);

  std::string context_;
  std::unique_ptr<OutputFile> file_;
  std::uint64_t end_;
  std::vector<Block> blocks_;
};

/// Writes a hierarchy of any model. Throws an Error that names the file, or Cancelled.
void writeTetlod(const std::string& path, const Hierarchy& hierarchy,
                 const Progress& progress = {});

/// Opens a .tetlod file. For a patch model it reads only the directory; patches are read, and their
/// checksums tested, on demand. A vertex-level model is read whole. Both opening and loading a
/// patch throw an Error that names the file and what is wrong with it.
std::shared_ptr<const Hierarchy> openTetlod(const std::string& path);

}  // namespace tetrascope
