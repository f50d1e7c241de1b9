#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "Core/Geometry/Vector.h"
#include "Core/Partition/Communicator.h"

namespace tetrascope {

/// A collapse's cost, quantized on a logarithmic scale that all segments and ranks share.
using CostBucket = int;
/// The resolution of that scale. It must be a power of two.
inline constexpr CostBucket kBucketsPerDoubling = 8;
/// Enough for the 256 exponents of a float.
inline constexpr CostBucket kBucketCount = 256 * kBucketsPerDoubling;

/// One edge collapse: `removed` merges into `kept`, which goes to `position`.
struct Collapse {
  Vec3 position;
  Index kept;  ///< Both vertices are numbered as in the whole mesh.
  Index removed;
  float drift;  ///< How far it moves the surface, as a fraction of the bounding-box diagonal.
  std::uint16_t bucket;  ///< The bucket that the queue had reached, which never falls along a log.
  std::uint8_t cellsRemoved;
};

/// One segment's collapses, in order. Any prefix of a log gives a valid mesh.
using CollapseLog = std::vector<Collapse>;

std::size_t cellsRemovedBy(const CollapseLog& log);

/// Truncates all ranks' logs at one cost, so that together they remove `wanted` cells, or slightly
/// more. Each log keeps the same fraction of its collapses in the last bucket. Logs that remove
/// fewer cells stay whole. This is a collective call.
void truncateLogs(std::span<CollapseLog> logs, std::size_t wanted,
                  const Communicator& comm = kSingleRank);

}  // namespace tetrascope
