#pragma once

#include "Core/Base/Progress.h"
#include "Core/Features/Streamlines/Tracer.h"

namespace tetrascope {

/// Points with their values, and no cells.
struct PointCloud {
  std::vector<Vec3> points;
  std::vector<Array> arrays;
  bool singlePrecision = false;  ///< Floats are precise enough for the coordinates.
};

/// Polylines in CSR form: their points are stored line after line. A cell array has one tuple per
/// line.
struct Polylines : PointCloud {
  std::vector<Index> starts{0};  ///< Each line's first point, then the number of points.

  std::size_t size() const { return starts.size() - 1; }
};

/// Converts lines that were traced in `mesh`, with all of its arrays resampled as point arrays.
Polylines polylinesOf(const TetMesh& mesh, std::span<const TracedLine> lines,
                      const Progress& progress);

}  // namespace tetrascope
