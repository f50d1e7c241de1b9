#pragma once

#include "Core/Mesh/Dataset/Dataset.h"
#include "Testing/Unit/Meshes.h"

namespace tetrascope::testing {

/// The unit cube as two blocks of `side` cubed cells in all. Inner points are moved by up to
/// `jitter` cells. Each block is a curvilinear grid, or hexahedra and polyhedra with their points
/// in a random order. The arrays are "f" on points and "p" on cells.
Dataset randomDataset(unsigned seed, int side, double jitter = 0.33);

Dataset moved(Dataset dataset, const std::function<Vec3(Vec3)>& move);

}  // namespace tetrascope::testing
