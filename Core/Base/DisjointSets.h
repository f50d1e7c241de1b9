#pragma once

#include <span>

#include "Core/Base/Index.h"

namespace tetrascope {

/// The find operation of union-find, with path halving. A root is its own parent; to unite two
/// sets, make one root the parent of the other.
inline Index rootOf(std::span<Index> parents, Index index) {
  while (parents[index] != index) index = parents[index] = parents[parents[index]];
  return index;
}

}  // namespace tetrascope
