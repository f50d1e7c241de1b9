#pragma once

#include "Core/Base/Progress.h"
#include "Core/Features/Streamlines/Tracer.h"
#include "Core/Spatial/UniformGrid.h"

namespace tetrascope {

/// A uniform grid over the intersection of `region` with the mesh's bounding box; an empty region
/// means everywhere. Throws an Error if they do not meet, or if the resolution is out of range.
UniformGrid seedingGrid(const TetMesh& mesh, const Box& region, int resolution);

/// One seed near the centre of each grid cell in which `suits` accepts a location, in a fixed
/// pseudo-random order. `suits` is called from many threads.
std::vector<MeshPoint> gridSeeds(const TetMesh& mesh, const UniformGrid& grid,
                                 const std::function<bool(const Location&)>& suits,
                                 const Progress& progress);

/// Traces from each seed in turn, unless an earlier line has crossed its grid cell (Sondershaus
/// 2007, 7.3.1). The first `forcedCount` seeds are traced regardless. Empty lines are dropped.
/// `trace` runs on many threads, but the result is the same as on one.
std::vector<TracedLine> traceUncrossed(const UniformGrid& grid, std::span<const MeshPoint> seeds,
                                       std::size_t forcedCount,
                                       const std::function<TracedLine(const MeshPoint&)>& trace,
                                       const Progress& progress);

}  // namespace tetrascope
