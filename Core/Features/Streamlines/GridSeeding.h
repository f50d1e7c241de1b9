#pragma once

#include "Core/Base/Progress.h"
#include "Core/Features/Streamlines/Tracer.h"
#include "Core/Spatial/UniformGrid.h"

namespace tetrascope {

/// The grid over the part of `region` that the mesh's box shares; an empty region means everywhere.
/// Throws an Error if there is no such part, or if the resolution is out of range.
UniformGrid seedingGrid(const TetMesh& mesh, const Box& region, int resolution);

/// A place near the middle of each grid cell in which `suits` accepts one, in scrambled order.
std::vector<MeshPoint> gridSeeds(const TetMesh& mesh, const UniformGrid& grid,
                                 const std::function<bool(const Location&)>& suits,
                                 const Progress& progress);

/// Traces from each of the seeds in turn, unless an earlier line has crossed its grid cell
/// (Sondershaus 2007, 7.3.1). The first `forcedCount` are traced regardless. Empty lines are
/// dropped. `trace` runs on many threads, but the result is that of one.
std::vector<TracedLine> traceUncrossed(const UniformGrid& grid, std::span<const MeshPoint> seeds,
                                       std::size_t forcedCount,
                                       const std::function<TracedLine(const MeshPoint&)>& trace,
                                       const Progress& progress);

}  // namespace tetrascope
