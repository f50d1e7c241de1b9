#pragma once

#include "Core/Mesh/Mesh.h"

class vtkDataSet;

namespace tetrascope {

struct Triangulated {
  TriMesh mesh;
  std::size_t leftOut = 0;  ///< The cells of another dimension.
};

/// A dataset's surface cells as the triangles that ParaView's Triangulate makes, without ghost and
/// hidden cells or unused points. Throws an Error for coordinates that are not finite, and for ids
/// or arrays that do not fit.
Triangulated readSurface(vtkDataSet& dataSet);

}  // namespace tetrascope
