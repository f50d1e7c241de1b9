#include "Representations/ClipFunction.h"

#include <vtkBox.h>
#include <vtkLinearTransform.h>
#include <vtkMatrix4x4.h>
#include <vtkPlane.h>

namespace tetrascope {

ConvexRegion regionInside(vtkImplicitFunction* function) {
  ConvexRegion region;
  if (vtkPlane::SafeDownCast(function) != nullptr) {
    const std::array<double, 3> origin{};
    const double height = function->FunctionValue(origin.data());
    const double* gradient = function->FunctionGradient(origin.data());
    region.sides.push_back({{-gradient[0], -gradient[1], -gradient[2]}, -height});
  }
  if (auto* box = vtkBox::SafeDownCast(function)) {
    auto* toBox = vtkLinearTransform::SafeDownCast(box->GetTransform());
    for (std::size_t axis = 0; axis < 3; ++axis) {
      HalfSpace along;
      along.normal[static_cast<int>(axis)] = 1;
      if (toBox != nullptr) {
        const double* row = toBox->GetMatrix()->Element[axis];
        along = {{row[0], row[1], row[2]}, row[3]};
      }
      region.sides.push_back({along.normal, along.offset - box->GetBounds()[2 * axis]});
      region.sides.push_back({-along.normal, box->GetBounds()[2 * axis + 1] - along.offset});
    }
  }
  return region;
}

}  // namespace tetrascope
