#pragma once

#include <memory>
#include <string>

#include "Core/Formats/Tetlod/Block.h"
#include "Core/Hierarchy/Patches/PatchHierarchy.h"

namespace tetrascope {

inline constexpr std::uint32_t kTetlodVersion = 1;

/// The blocks of the patches, in order, as they are stored but for their offsets.
std::vector<std::pair<Block, Bytes>> packPatches(
    std::span<const std::shared_ptr<const Patch>> patches);

/// Writes patches as they come. It replaces the file only once all of the new one is on disk, and
/// its Errors name the file.
class TetlodWriter : public PatchSink {
 public:
  explicit TetlodWriter(const std::string& path);

  void add(std::span<const std::shared_ptr<const Patch>> patches) override;
  void add(const Block& block, std::span<const std::byte> packed);
  void finish(const PatchDirectory& info);

 private:
  Block append(Block block, std::span<const std::byte> bytes);

  std::string context_;
  std::unique_ptr<OutputFile> file_;
  std::uint64_t end_;
  std::vector<Block> blocks_;
};

void writeTetlod(const std::string& path, const Hierarchy& hierarchy,
                 const Progress& progress = {});

/// Reads the directory, or all of a vertex-level model. Patches are read, and their checksums
/// tested, when they are asked for. Both throw an Error that names the file and what is wrong with
/// it.
std::shared_ptr<const Hierarchy> openTetlod(const std::string& path);

}  // namespace tetrascope
