#pragma once

#include <optional>

#include "Core/Simplify/Sampled/DelaunayMesher.h"
#include "Core/Simplify/Sampled/SampleOctree.h"
#include "Core/Simplify/SimplifyResult.h"

namespace tetrascope {

/// The settings of simplifySampled.
struct SampledOptions {
  DelaunayMesher mesher;                 ///< It has no default; pass tetGenMesher().
  double reduction = 0.9;                ///< The fraction of the cells to remove.
  std::optional<SampleLimits> limits{};  ///< If given, these decide instead of `reduction`.
  /// The fraction of the constraint surface's triangles to remove. By default it coarsens as much
  /// along each direction as the inside does.
  std::optional<double> boundaryReduction{};
  std::vector<std::string> arrays{};  ///< The steering arrays; if empty, all but the labels.
  /// A cell array whose interfaces are kept like the boundary, or empty.
  std::string regionArray{};
};

/// Simplifies by resampling (Sondershaus 2007, 4.2): simplifies the boundary and the interfaces,
/// picks vertices inside with an octree, and has the options' mesher make a constrained Delaunay
/// tetrahedralization of them. For a `reduction`, the octree picks only the first vertices, and the
/// rest go where the mesh so far has the largest errors. The values are then fitted to the
/// original.
///
/// The boundary must not cross itself. Throws an Error for an invalid option or if the mesher is
/// missing, fails or hangs, and Cancelled when `progress` asks to stop.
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
