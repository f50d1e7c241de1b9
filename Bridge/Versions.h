#pragma once

// All that the C++ code does differently for ParaView's versions.

#include <vtkBiQuadraticQuadraticWedge.h>
#include <vtkDataObjectTree.h>
#include <vtkVersionMacros.h>
#include <vtkWedge.h>

#if VTK_VERSION_NUMBER >= VTK_VERSION_CHECK(9, 6, 0)
#include <vtkCellTypeUtilities.h>
#else
#include <vtkCellTypes.h>
#endif

#if VTK_VERSION_NUMBER >= VTK_VERSION_CHECK(9, 4, 0)
#define TETRASCOPE_OPENGL_HEADER <vtk_glad.h>
#else
#define TETRASCOPE_OPENGL_HEADER <vtk_glew.h>
#endif

namespace tetrascope {

#if VTK_VERSION_NUMBER >= VTK_VERSION_CHECK(9, 6, 0)
using CellTypes = vtkCellTypeUtilities;
#else
using CellTypes = vtkCellTypes;
#endif

/// Whether a grid keeps its polyhedra's faces in cell arrays, and not as one stream. That
/// starts with ParaView 5.13, which still takes a stream but misreads it.
#define TETRASCOPE_HAS_FACE_ARRAYS (VTK_VERSION_NUMBER >= VTK_VERSION_CHECK(9, 3, 20240617))

/// Whether the normal of a wedge's first triangle points away from its second. It does before VTK
/// 9.7 for linear wedges, and before 9.6 for quadratic ones. The face tables tell, also in the
/// development versions in between.
inline bool isLeftHandedWedge(int cellType) {
  if (cellType == VTK_WEDGE) return vtkWedge::GetFaceArray(0)[1] == 1;
  return cellType == VTK_BIQUADRATIC_QUADRATIC_WEDGE &&
         vtkBiQuadraticQuadraticWedge::GetFaceArray(0)[1] == 1;
}

inline bool isAmr(vtkDataObject& object) {
  return object.IsA("vtkUniformGridAMR") != 0 || object.IsA("vtkAMRDataObject") != 0;
}

/// The object as a tree of blocks, or null. Since VTK 9.6 an AMR dataset is such a tree in name,
/// but its iterator never ends if it is asked for inner nodes, and its blocks must be grids.
inline vtkDataObjectTree* treeOf(vtkDataObject* object) {
  return object != nullptr && !isAmr(*object) ? vtkDataObjectTree::SafeDownCast(object) : nullptr;
}

}  // namespace tetrascope
