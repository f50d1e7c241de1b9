#pragma once

// All that the C++ code does differently for ParaView's versions.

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

/// Whether a grid keeps its polyhedra's faces in cell arrays, and not as one stream.
#define TETRASCOPE_HAS_FACE_ARRAYS (VTK_VERSION_NUMBER >= VTK_VERSION_CHECK(9, 4, 0))

/// Before VTK 9.7, the normal of a wedge's first triangle points away from its second. The face
/// table tells, also in the development versions in between.
inline bool wedgesAreLeftHanded() { return vtkWedge::GetFaceArray(0)[1] == 1; }

}  // namespace tetrascope
