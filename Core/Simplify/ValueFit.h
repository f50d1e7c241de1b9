#pragma once

#include <span>

#include "Core/Error/SampledError.h"
#include "Core/Mesh/Channel.h"

namespace tetrascope {

/// Moves the values at the `free` vertices of `mesh` towards their least-squares fit to the
/// original's vertices, each of which counts by its `weight`. Values stay within the original's
/// range. `free` must ascend.
///
/// `locator` is in `mesh`. `channels` are the original's, magnitudes included. Labels and cell
/// arrays are left alone.
void fitValues(TetMesh& mesh, const CellLocator& locator, std::span<const Index> free,
               const TetMesh& original, std::span<const float> weights,
               std::span<const Channel> channels, const Correspondence& places);

}  // namespace tetrascope
