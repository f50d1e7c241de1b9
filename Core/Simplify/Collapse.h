#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "Core/Geometry/Vector.h"
#include "Core/Support/Team.h"

namespace tetrascope {

/// Costs are ranked by level, on a logarithmic scale that all segments share.
using Level = int;
inline constexpr Level kLevelsPerDoubling = 8;
inline constexpr Level kLevelCount = 256 * kLevelsPerDoubling;

struct Collapse {
  Vec3 position;
  Index kept;  ///< Both vertices are numbered as in the whole mesh.
  Index removed;
  float drift;  ///< How far it moves the surface, in diagonals.
  std::uint16_t level;
  std::uint8_t cellsRemoved;
};

/// One segment's collapses, in order.
using CollapseLog = std::vector<Collapse>;

std::size_t cellsRemovedBy(const CollapseLog& log);

/// Cuts the logs at the one level, and the one share of it, that removes `wanted` cells in all.
void truncateLogs(std::span<CollapseLog> logs, std::size_t wanted, const Team& team = kAlone);

}  // namespace tetrascope
