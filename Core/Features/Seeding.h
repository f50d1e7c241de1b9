#pragma once

#include "Core/Features/Grid.h"
#include "Core/Features/Tracer.h"
#include "Core/Support/Progress.h"

namespace tetrascope {

/// The grid over the part of `region` that the mesh's box shares; an empty region means everywhere.
/// Throws an Error if there is no such part, or if the resolution is out of range.
Grid seedingGrid(const TetMesh& mesh, const Box& region, int resolution);

/// A place near the middle of each grid cell in which `suits` accepts one, in scrambled order.
std::vector<Place> gridSeeds(const TetMesh& mesh, const Grid& grid,
                             const std::function<bool(const Location&)>& suits,
                             const Progress& progress);

/// Traces from each of the seeds in turn, unless an earlier line has crossed its grid cell
/// (Sondershaus 2007, 7.3.1). The first `forcedCount` are traced regardless. Empty lines are
/// dropped. `trace` runs on many threads, but the result is that of one.
std::vector<TracedLine> traceUncrossed(const Grid& grid, std::span<const Place> seeds,
                                       std::size_t forcedCount,
                                       const std::function<TracedLine(const Place&)>& trace,
                                       const Progress& progress);

}  // namespace tetrascope
