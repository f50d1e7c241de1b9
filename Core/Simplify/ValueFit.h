#pragma once

#include <span>

#include "Core/Error/SampledError.h"
#include "Core/Mesh/Channel.h"

namespace tetrascope {

/// A quick fit suits values that start close to it. A thorough one takes ten times as many
/// iterations.
enum class Effort { Quick, Thorough };

/// Moves the values at the `free` vertices of `mesh` towards their weighted least-squares fit to
/// the original's vertices, and then lowers the few largest errors. Values stay within the
/// original's range. Labels and cell arrays are left alone.
///
/// `locator` is in `mesh`, and `free` must ascend. `weights` and `correspondence` give each
/// original vertex's weight and its location in `mesh`. `channels` are the original's, magnitudes
/// included.
void fitValues(TetMesh& mesh, const CellLocator& locator, std::span<const Index> free,
               const TetMesh& original, std::span<const float> weights,
               std::span<const Channel> channels, const Correspondence& correspondence,
               Effort effort = Effort::Quick);

}  // namespace tetrascope
