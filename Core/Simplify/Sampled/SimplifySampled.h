#pragma once

#include <optional>

#include "Core/Simplify/Sampled/DelaunayMesher.h"
#include "Core/Simplify/Sampled/SampleOctree.h"
#include "Core/Simplify/SimplifyResult.h"

namespace tetrascope {

struct SampledOptions {
  DelaunayMesher mesher;  ///< It has no default; pass tetGenMesher().
  double reduction = 0.9;
  std::optional<SampleLimits> limits{};       ///< If given, these decide instead of `reduction`.
  std::optional<double> boundaryReduction{};  ///< By default in step with the inside.
  std::vector<std::string> arrays{};          ///< Those that steer; if empty, all but the labels.
  std::string regionArray{};  ///< A cell array whose changes are kept like boundaries, if any.
};

/// Simplifies the boundary, picks vertices inside it with an octree, and has the program `tetgen`
/// join them (Sondershaus 2007, 4.2). For a `reduction`, the octree picks only the first of them,
/// and the rest go where that mesh is most wrong. The boundary must not cross itself. Throws an
/// Error if TetGen is missing, fails or hangs, and Cancelled when `progress` asks to stop.
SimplifyResult simplifySampled(const TetMesh& mesh, const SampledOptions& options,
                               const Progress& progress = {});

/// The steps of simplifySampled on one welded mesh, or collectively on each rank's partition of
/// one. `regions` and `partOfCell` have one number for each cell, or are empty.
SimplifyResult simplifySampledPartition(const OriginalVolume& original,
                                        std::span<const Index> regions,
                                        std::span<const Index> partOfCell,
                                        const SampledOptions& options, const Progress& progress);

/// Throws an Error that names the property, if an option is out of range.
void checkSampledOptions(const SampledOptions& options);

}  // namespace tetrascope
