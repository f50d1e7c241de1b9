#pragma once

#include <vtkPolyData.h>

#include "Core/Rendering/Surfaces/SurfaceMesh.h"
#include "Representations/ArrayMapping.h"

namespace tetrascope {

/// The triangles with their normals, and with active scalars that a mapper turns into the colours:
/// the values of the colouring's channel, or bytes of red, green and blue. If the model
/// `isMirrored`, they are wound the other way.
vtkSmartPointer<vtkPolyData> polyDataOf(const SurfaceMesh& mesh, const Colouring& colouring,
                                        const RenderedVolume& volume,
                                        const VolumeSettings& settings, bool isMirrored);

}  // namespace tetrascope
