#pragma once

#include <functional>

#include "Core/Mesh/CellSamples.h"

namespace tetrascope {

/// Gives the largest error that an array, by its index, may have where its sample has this length.
using AllowedError = std::function<double(std::size_t array, double length)>;

/// Makes a vertex of each centre at which a fitted array misses its sample by more than is allowed,
/// or whose sample is not finite. The vertex has the samples as its values. The domain, its regions
/// and all other arrays stay as they are. Without `allowed`, any finite error is.
void insertCentres(TetMesh& mesh, const AllowedError& allowed = {});

}  // namespace tetrascope
