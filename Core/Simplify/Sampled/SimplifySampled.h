#pragma once

#include <optional>

#include "Core/Simplify/Sampled/SampleOctree.h"
#include "Core/Simplify/SimplifyResult.h"

namespace tetrascope {

struct SampledOptions {
  double reduction = 0.9;
  std::optional<SampleLimits> limits{};       ///< If given, these decide instead of `reduction`.
  std::optional<double> boundaryReduction{};  ///< By default in step with the inside.
  std::vector<std::string> arrays{};          ///< Those that steer; if empty, all but the labels.
  std::string regionArray{};  ///< A cell array whose changes are kept like boundaries, if any.
  std::optional<double> seconds{};  ///< The limit for each run of TetGen.
};

/// Simplifies the boundary, picks vertices inside it with an octree, and has the program `tetgen`
/// join them (Sondershaus 2007, 4.2). For a `reduction`, the octree picks only the first of them,
/// and the rest go where that mesh is most wrong. The boundary must not cross itself. Throws an
/// Error if TetGen is missing, fails or hangs, and Cancelled when `progress` asks to stop.
SimplifyResult simplifySampled(const TetMesh& mesh, const SampledOptions& options,
                               const Progress& progress = {});

/// The same for a mesh of which each rank has a share. Only its boundary, the samples and the
/// result are held whole, unless it has seams with unequal values or pieces that touch.
/// `blockIdName` is a cell array whose changes are kept, if any.
SimplifyResult simplifySampledTogether(const Team& team, TetMesh share,
                                       const std::string& blockIdName,
                                       const SampledOptions& options,
                                       const Progress& progress = {});

}  // namespace tetrascope
