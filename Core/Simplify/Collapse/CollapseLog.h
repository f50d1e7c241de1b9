#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "Core/Geometry/Vector.h"
#include "Core/Partition/Communicator.h"

namespace tetrascope {

/// Costs are ranked by level, on a logarithmic scale that all segments share.
using CostBucket = int;
inline constexpr CostBucket kBucketsPerDoubling = 8;
inline constexpr CostBucket kBucketCount = 256 * kBucketsPerDoubling;

struct Collapse {
  Vec3 position;
  Index kept;  ///< Both vertices are numbered as in the whole mesh.
  Index removed;
  float drift;  ///< How far it moves the surface, in diagonals.
  std::uint16_t bucket;
  std::uint8_t cellsRemoved;
};

/// One segment's collapses, in order.
using CollapseLog = std::vector<Collapse>;

std::size_t cellsRemovedBy(const CollapseLog& log);

/// Cuts the logs at the one level, and the one share of it, that removes `wanted` cells in all.
void truncateLogs(std::span<CollapseLog> logs, std::size_t wanted,
                  const Communicator& comm = kSingleRank);

}  // namespace tetrascope
