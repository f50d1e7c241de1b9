#pragma once

#include "Core/Hierarchy/Patches/LevelBuilder.h"
#include "Core/Platform/File.h"

namespace tetrascope {

/// A mesh in a scratch file, stored as parcels: small clusters of cells that are compact in space.
/// Each pass of an out-of-core build can group them into different bricks. Only a short record of
/// each parcel stays in memory.
class DiskMeshStore {
 public:
  /// Makes the scratch file in `folder`.
  explicit DiskMeshStore(const std::string& folder) : file_(folder) {}

  /// Splits a brick, which must have cells, into parcels of about `cellsPerParcel`, and writes
  /// them. Each `turn` cuts along other planes (see rotatedSites).
  void add(const Brick& brick, std::size_t cellsPerParcel, int turn);

  std::size_t cellCount() const { return cellCount_; }

  /// Groups the parcels into compact bricks of at most `maxCells`, and returns the parcels of each.
  /// Each `turn` cuts along other planes.
  std::vector<std::vector<Index>> bricks(std::size_t maxCells, int turn) const;

  /// For each vertex id below `count`, whether several of the bricks have it.
  std::vector<bool> sharedIds(std::span<const std::vector<Index>> bricks, std::size_t count) const;

  /// Reads one or more parcels, and joins them by their vertex ids. `info` describes the arrays.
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
