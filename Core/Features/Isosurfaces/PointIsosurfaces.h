#pragma once

#include <cstdint>

#include "Core/Base/Progress.h"
#include "Core/Features/Polylines.h"

namespace tetrascope {

struct PointIsosurfaceOptions {
  std::vector<double> isovalues{};
  int isovalueCount = 8;  ///< With no isovalues given, so many divide the array's range evenly.
  std::size_t pointCount = 500000;
  std::uint64_t seed = 0;
};

/// Exactly so many points, spread evenly by area over the isosurfaces of one of the mesh's arrays
/// or of its magnitude (Sondershaus 2007, 7.2); none if the isosurfaces have no area.
///
/// The points have all of the mesh's arrays, then Isovalue, then Normals, which point uphill. Cells
/// with a value that is not finite get no points.
PointCloud pointIsosurfaces(const TetMesh& mesh, const Array& array,
                            const PointIsosurfaceOptions& options, const Progress& progress);

}  // namespace tetrascope
