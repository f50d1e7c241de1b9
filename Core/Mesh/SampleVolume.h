#pragma once

#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// A synthetic data set: a duct bent through three quarters of a turn, graded towards its inner
/// wall, with jittered points and irregular cells. It has the analytic point arrays Temperature,
/// Velocity and Diffusion.
///
/// The whole mesh has close to `tetrahedra` cells, and at least 288. The result is one of
/// `pieceCount` slices of it, which fit together exactly. Throws an Error if that has too many
/// cells.
TetMesh sampleVolume(std::size_t tetrahedra, std::size_t piece = 0, std::size_t pieceCount = 1);

}  // namespace tetrascope
