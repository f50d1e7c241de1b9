#pragma once

// All that the C++ code does differently for ParaView's versions.

#include <vtkVersionMacros.h>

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

}  // namespace tetrascope
