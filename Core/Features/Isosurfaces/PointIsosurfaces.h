#pragma once

#include <cstdint>

#include "Core/Base/Progress.h"
#include "Core/Features/Polylines.h"

namespace tetrascope {

struct PointIsosurfaceOptions {
  std::vector<double> isovalues{};
  /// If no isovalues are given, this many divide the array's range evenly.
  int isovalueCount = 8;
  std::size_t pointCount = 500000;
  std::uint64_t seed = 0;  ///< For the pseudo-random numbers.
};

struct PointIsosurfaces : PointCloud {
  double area = 0;  ///< Of all the isosurfaces.
};

/// Scatters exactly `pointCount` points, evenly by area, over the isosurfaces of one of the mesh's
/// arrays or of its magnitude (Sondershaus 2007, 7.2); none if the isosurfaces have no area. It
/// runs marching tetrahedra twice, to sum the areas and then for stratified sampling, and stores no
/// triangle.
///
/// The points have all of the mesh's arrays, then Isovalue, then Normals, which point towards
/// higher values and vary smoothly from cell to cell. Cells with a value that is not finite get no
/// points. Throws an Error for a text array or invalid options.
PointIsosurfaces pointIsosurfaces(const TetMesh& mesh, const Array& array,
                                  const PointIsosurfaceOptions& options, const Progress& progress);

}  // namespace tetrascope
