#pragma once

#include "Core/Features/Tensors/Feature.h"

class vtkPolyData;

namespace tetrascope::tensors {

/// Writes diffusion surfaces twice, as triangles and as vertices, with the arrays Normals and
/// SurfaceId. The two outputs share their points and arrays.
void writeSurfaces(std::span<const Feature> surfaces, vtkPolyData& triangles,
                   vtkPolyData& vertices);

}  // namespace tetrascope::tensors
