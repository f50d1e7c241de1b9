#pragma once

#include <memory>

#include "Core/Hierarchy/HierarchyOptions.h"
#include "Core/Partition/RoundingWeld.h"

namespace tetrascope {

/// Builds the multiresolution hierarchy of a positively oriented mesh, in memory (Sondershaus 2007,
/// chapters 5 and 6). It simplifies the mesh by edge collapses, round by round, and records the
/// steps in the form that `options.model` names.
///
/// The finest cut is the mesh itself, with any seams that rounding kept open closed. Every cut
/// keeps the vertices and cells where the arrays take their extremes, so it has the whole data's
/// range.
///
/// Throws an Error if a vertex-level model would exceed `options.memoryLimit`; for the other
/// models, observing that limit is up to the caller. Throws Cancelled when `progress` asks to stop.
std::shared_ptr<const Hierarchy> buildHierarchy(const TetMesh& mesh,
                                                const HierarchyOptions& options,
                                                const Progress& progress = {});

/// The weld of a mesh that a hierarchy is built from. It keeps every array's jumps, and its bounds
/// must join the inherited ones. This is a collective call.
RoundingWeld roundingWeldForHierarchy(const TetMesh& mesh, const Communicator& comm = kSingleRank);

/// Throws an Error unless `model` can be built out of core. The message names the models that can,
/// and gives `neededBytes` unless that is 0.
void requireOutOfCore(Model model, std::size_t neededBytes = 0);

/// Estimates the memory that `buildHierarchy` needs for each cell of a mesh with these arrays.
std::size_t buildBytesPerCell(std::span<const ArrayInfo> arrays);

}  // namespace tetrascope
