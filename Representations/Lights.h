#pragma once

#include "Core/Rendering/Lighting.h"

class vtkMatrix4x4;
class vtkRenderer;

namespace tetrascope {

/// A material with the renderer's lights, for a model with the given transform. A positional light
/// counts as a distant one, in its direction from the point `centre` of the world.
Lighting withLightsOf(vtkRenderer& renderer, vtkMatrix4x4& modelToWorld, const Vec3& centre,
                      Lighting material);

}  // namespace tetrascope
