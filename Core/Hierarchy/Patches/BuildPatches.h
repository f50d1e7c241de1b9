#pragma once

#include "Core/Hierarchy/HierarchyOptions.h"
#include "Core/Hierarchy/Patches/PatchHierarchy.h"
#include "Core/Mesh/Weld.h"

namespace tetrascope {

/// Keeps all patches in memory, with all their arrays.
class MemoryStore : public PatchStore, public PatchSink {
 public:
  void add(std::span<const std::shared_ptr<const Patch>> patches) override {
    patches_.insert(patches_.end(), patches.begin(), patches.end());
  }
  bool isInMemory() const override { return true; }
  std::shared_ptr<const Patch> load(Index patch,
                                    std::span<const std::size_t> /*arrays*/) const override {
    return patches_[patch];
  }

 private:
  std::vector<std::shared_ptr<const Patch>> patches_;
};

/// Builds a Multi-Triangulation or Binary Segments hierarchy in memory. `mesh` is already welded,
/// and `info` complete; see `buildHierarchy`.
std::shared_ptr<const Hierarchy> buildPatches(const TetMesh& mesh, const Seams& seams,
                                              HierarchyInfo info, const HierarchyOptions& options,
                                              const Progress& progress);

}  // namespace tetrascope
