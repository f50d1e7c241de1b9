#pragma once

#include <span>

#include "Core/Base/Index.h"

namespace tetrascope {

/// The root of an index's tree, in a forest where roots are their own parents. Shortens the way.
inline Index rootOf(std::span<Index> parents, Index index) {
  while (parents[index] != index) index = parents[index] = parents[parents[index]];
  return index;
}

}  // namespace tetrascope
