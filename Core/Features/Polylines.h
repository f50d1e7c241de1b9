#pragma once

#include "Core/Base/Progress.h"
#include "Core/Features/Streamlines/Tracer.h"

namespace tetrascope {

/// Points with their values, and no cells.
struct PointCloud {
  std::vector<Vec3> points;
  std::vector<Array> arrays;
  bool singlePrecision = false;  ///< Floats are enough for the coordinates.
};

/// Lines whose points are stored back to back. A cell array has one tuple per line.
struct Polylines : PointCloud {
  std::vector<Index> starts{0};  ///< One per line, and the end of the last.

  std::size_t size() const { return starts.size() - 1; }
};

/// Traced lines, with all of the mesh's arrays as point arrays.
Polylines polylinesOf(const TetMesh& mesh, std::span<const TracedLine> lines,
                      const Progress& progress);

}  // namespace tetrascope
