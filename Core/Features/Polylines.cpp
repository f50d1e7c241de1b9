#include "Core/Features/Polylines.h"

#include "Core/Base/Parallel.h"
#include "Core/Features/Resampling.h"
#include "Core/Platform/Memory.h"

namespace tetrascope {

Polylines polylinesOf(const TetMesh& mesh, std::span<const TracedLine> lines,
                      const Progress& progress) {
  Polylines result;
  result.singlePrecision = mesh.singlePrecision;
  for (const TracedLine& line : lines) {
    const std::size_t end = result.starts.back() + line.points.size();
    checkCellCount(end);
    result.starts.push_back(static_cast<Index>(end));
  }
  result.points = largeVector<Vec3>(result.starts.back());
  Resampler resampler(mesh, result.points.size());
  const auto copyLine = [&](std::size_t number) {
    std::vector<Location> locations;
    locations.reserve(lines[number].points.size());
    for (const MeshPoint& point : lines[number].points) {
      result.points[result.starts[number] + locations.size()] = point.position;
      locations.push_back(point.location);
    }
    resampler.set(result.starts[number], locations);
  };
  parallelTasks(lines.size(), copyLine, progress);
  result.arrays = std::move(resampler).release();
  return result;
}

}  // namespace tetrascope
