#pragma once

#include <span>

#include "Core/Features/Tensors/Feature.h"

class vtkPolyData;

namespace tetrascope::tensors {

// Each point has Linear, Planar, Spherical and FA.

/// As polylines, with Tangents and TubeId.
void writeTubes(std::span<const Feature> tubes, vtkPolyData& lines);

/// With Normals and SurfaceId. The two outputs share their points and arrays.
void writeSurfaces(std::span<const Feature> surfaces, vtkPolyData& triangles,
                   vtkPolyData& vertices);

}  // namespace tetrascope::tensors
