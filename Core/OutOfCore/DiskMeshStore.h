#pragma once

#include "Core/Hierarchy/Patches/LevelBuilder.h"
#include "Core/Platform/File.h"

namespace tetrascope {

/// A mesh that lies on disk in small, compact parcels, which can be put together into any bricks.
class DiskMeshStore {
 public:
  explicit DiskMeshStore(const std::string& folder) : file_(folder) {}

  /// Each `turn` cuts the parcels along other planes.
  void add(const Brick& brick, std::size_t cellsPerParcel, int turn);

  std::size_t cellCount() const { return cellCount_; }

  /// The parcels of each brick. Each `turn` cuts the bricks along other planes.
  std::vector<std::vector<Index>> bricks(std::size_t maxCells, int turn) const;

  /// For each vertex id below `count`, whether several of the bricks have it.
  std::vector<bool> sharedIds(std::span<const std::vector<Index>> bricks, std::size_t count) const;

  Brick load(std::span<const Index> parcels, const PatchDirectory& info) const;

 private:
  struct Parcel {
    std::uint64_t offset;
    Index cellCount;
    Index pointCount;
    bool hasProducers;
    Vec3 centre;
  };

  Brick read(const Parcel& parcel, const PatchDirectory& info) const;

  ScratchFile file_;
  std::uint64_t end_ = 0;
  std::size_t cellCount_ = 0;
  std::vector<Parcel> parcels_;
};

}  // namespace tetrascope
