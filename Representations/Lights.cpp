#include "Representations/Lights.h"

#include <vtkCamera.h>
#include <vtkLight.h>
#include <vtkLightCollection.h>
#include <vtkMatrix4x4.h>
#include <vtkNew.h>
#include <vtkRenderer.h>

namespace tetrascope {
namespace {

Vec3 vectorOf(const double* numbers) { return {numbers[0], numbers[1], numbers[2]}; }

}  // namespace

Lighting withLightsOf(vtkRenderer& renderer, vtkMatrix4x4& modelToWorld, const Vec3& centre,
                      Lighting material) {
  vtkMatrix4x4& worldToEye = *renderer.GetActiveCamera()->GetModelViewTransformMatrix();
  vtkCollectionSimpleIterator at = nullptr;
  renderer.GetLights()->InitTraversal(at);
  while (vtkLight* light = renderer.GetLights()->GetNextLight(at)) {
    const Vec3 towards =
        vectorOf(light->GetTransformedPosition()) -
        (light->GetPositional() != 0 ? centre : vectorOf(light->GetTransformedFocalPoint()));
    Vec3 inEye;
    for (int axis = 0; axis < 3; ++axis)
      inEye[axis] = dot(vectorOf(worldToEye.Element[axis]), towards);
    if (light->GetSwitch() != 0 && length(inEye) > 0 && material.lamps.size() < Lighting::kMaxLamps)
      material.lamps.push_back(
          {(1 / length(inEye) * inEye).as<float>(),
           (light->GetIntensity() * vectorOf(light->GetDiffuseColor())).as<float>()});
  }
  // Gradients take the inverse's transpose. Its size does not matter, so the cofactors will do.
  vtkNew<vtkMatrix4x4> toEye;
  vtkMatrix4x4::Multiply4x4(&worldToEye, &modelToWorld, toEye);
  const auto row = [&](int number) { return vectorOf(toEye->Element[number % 3]); };
  const double size = length(cross(row(0), row(1)));
  for (int i = 0; i < 3; ++i)
    material.gradientsToEye[i] = (1 / size * cross(row(i + 1), row(i + 2))).as<float>();
  return material;
}

}  // namespace tetrascope
