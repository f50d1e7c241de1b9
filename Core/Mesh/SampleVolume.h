#pragma once

#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// A duct bent through three quarters of a turn, graded towards its inner wall, with jittered
/// points and irregular cells. It has the analytic point arrays Temperature, Velocity and
/// Diffusion.
///
/// The whole has close to `tetrahedra` cells, and at least 288. Its pieces fit together exactly.
TetMesh sampleVolume(std::size_t tetrahedra, std::size_t piece = 0, std::size_t pieceCount = 1);

}  // namespace tetrascope
