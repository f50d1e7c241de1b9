#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "Core/Error/SampledError.h"
#include "Core/Simplify/Collapse/Coarsener.h"
#include "Core/Simplify/SimplifyResult.h"

namespace tetrascope {

/// A coarsener's current cells as a mesh of their own, with every array of the original.
struct Snapshot {
  TetMesh mesh;
  std::vector<Index> originalVertex;  ///< For each point, its number in the coarsener.
  std::optional<CellLocator>
      locator;            ///< In this mesh. It and `places` exist only if there are arrays.
  Correspondence places;  ///< Of the original in this mesh.
  int round = 0;
};

/// Vertices that have not changed since `previous`, or since the start, keep their values exactly.
/// The others keep their labels, and get the values that fit the original best. A cell takes the
/// values of the original cell at its centroid.
///
/// `channels` are those of the original's arrays that will be compared, magnitudes included.
std::unique_ptr<Snapshot> takeSnapshot(const Coarsener& coarsener, const CellLocator& original,
                                       std::span<const Channel> channels, const Snapshot* previous,
                                       const Progress& progress);

/// The same with a locator of its own, which is gone before the fit needs its memory.
std::unique_ptr<Snapshot> takeSnapshot(const Coarsener& coarsener, const TetMesh& original,
                                       std::span<const Channel> channels, const Progress& progress);

/// The channels of all arrays but the labels.
std::vector<Channel> reportedChannels(const TetMesh& original);

/// Measures a snapshot's errors, then takes its mesh and parts it along the original's seams.
Simplified<4> resultOf(Snapshot& snapshot, const Coarsener& coarsener, const TetMesh& original,
                       const Seams& seams);

}  // namespace tetrascope
