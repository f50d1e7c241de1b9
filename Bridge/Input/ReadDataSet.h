#pragma once

#include "Bridge/Input/SplitCells.h"
#include "Core/Mesh/TetMesh.h"

class vtkDataSet;

namespace tetrascope {

template <std::size_t N>
struct DataSetMesh {
  Mesh<N> mesh;
  std::size_t leftOut = 0;  ///< Cells of another dimension.
  std::size_t unsound = 0;  ///< The cells whose tetrahedra overlap.
};

/// A dataset's volume cells as conforming tetrahedra in VTK's winding, or its surface cells as
/// triangles, without ghost and hidden cells or unused points. Linear cells are split as
/// ParaView's Tetrahedralize splits them, wherever that is sound.
///
/// Throws an Error for coordinates that are not finite, and for ids or arrays that do not fit.
template <std::size_t N>
DataSetMesh<N> readDataSet(vtkDataSet& dataSet, SplitContext context);

}  // namespace tetrascope
