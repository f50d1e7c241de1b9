#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "Core/Error/SampledError.h"
#include "Core/Mesh/CellSamples.h"
#include "Core/Simplify/Collapse/Coarsener.h"
#include "Core/Simplify/SimplifyResult.h"

namespace tetrascope {

/// A Coarsener's current cells as a mesh of their own, with every array of the original. It must
/// not be moved, since the locator refers to the mesh.
struct Snapshot {
  TetMesh mesh;
  std::vector<Index> originalVertex;  ///< For each point, its number in the Coarsener; ascending.
  /// A locator in `mesh`. It and `correspondence` are set only if the mesh has arrays and cells.
  std::optional<CellLocator> locator;
  Correspondence correspondence;  ///< Where the original's vertices and cells lie in `mesh`.
  int round = 0;                  ///< The number of rounds that had ended when it was taken.
  CellSamples samples;            ///< The original's, if it has any.
  Correspondence ofSamples;       ///< Where their centres lie in `mesh`.
};

/// Makes a mesh of the coarsener's current cells. Vertices that have not changed since `previous`,
/// or since the start if that is null, keep their values exactly. The others keep their labels, and
/// get the values that fit the original best (see fitValues). A cell takes the values of the
/// original cell at its centroid. An array that has samples is fitted to those, at all vertices,
/// unless the options say that it `keepsValues`.
///
/// `channels` are those of the original's arrays that will be compared, magnitudes included.
std::unique_ptr<Snapshot> takeSnapshot(const Coarsener& coarsener, const CellLocator& original,
                                       std::span<const Channel> channels, const Snapshot* previous,
                                       const Progress& progress);

/// As above, but with a temporary locator in the original, which is freed before the fit needs the
/// memory.
std::unique_ptr<Snapshot> takeSnapshot(const Coarsener& coarsener, const TetMesh& original,
                                       std::span<const Channel> channels, const Progress& progress);

/// The channels of all arrays but the labels.
std::vector<Channel> reportedChannels(const TetMesh& original);

/// Each array's error at the original's vertices or centroids, or if it has samples, at those.
std::vector<SampledError> errorsOf(const Snapshot& snapshot, const TetMesh& original);

/// Measures a snapshot's errors, moves its mesh out, and unwelds that along the original's seams.
Simplified<4> resultOf(Snapshot& snapshot, const Coarsener& coarsener, const TetMesh& original,
                       const Seams& seams);

}  // namespace tetrascope
