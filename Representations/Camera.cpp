#include "Representations/Camera.h"

#include <vtkCamera.h>
#include <vtkMatrix4x4.h>
#include <vtkNew.h>
#include <vtkRenderer.h>

#include <sstream>

namespace tetrascope {

Camera Camera::reduced(double fraction) const {
  Camera result = *this;
  std::array<int, 2> pixels{};
  for (int axis = 0; axis < 2; ++axis) {
    pixels[axis] = static_cast<int>(std::ceil(fraction * size[axis]));
    result.slope[axis] *= 1.0 * size[axis] / pixels[axis];
  }
  result.view = view.resized(pixels[0], pixels[1]);
  return result;
}

Camera cameraOf(vtkRenderer& renderer, vtkMatrix4x4& modelToWorld) {
  Camera result{};
  View& view = result.view;
  renderer.GetTiledSizeAndOrigin(&view.width, &view.height, &result.origin[0], &result.origin[1]);
  result.size = {view.width, view.height};
  vtkCamera& camera = *renderer.GetActiveCamera();
  vtkNew<vtkMatrix4x4> toEye;
  vtkMatrix4x4::Multiply4x4(camera.GetModelViewTransformMatrix(), &modelToWorld, toEye);
  vtkMatrix4x4& projection =
      *camera.GetProjectionTransformMatrix(renderer.GetTiledAspectRatio(), -1, 1);
  vtkNew<vtkMatrix4x4> toClip;
  vtkMatrix4x4::Multiply4x4(&projection, toEye, toClip);
  view.perspective = projection.GetElement(3, 2) != 0;

  // Grids seen along an axis or a diagonal put whole planes of faces through pixel centres, where
  // rounding would decide which cell a ray is in. An invisible shift avoids that.
  constexpr std::array<double, 2> kShift{0.0071, 0.0043};
  const std::array<double, 2> half{view.width / 2.0, view.height / 2.0};
  for (int column = 0; column < 4; ++column) {
    const auto entry = [&](int row) -> double& {
      return column < 3 ? view.rows[row][column] : view.offset[row];
    };
    for (int row = 0; row < 2; ++row)
      entry(row) =
          half[row] * toClip->GetElement(row, column) + kShift[row] * toClip->GetElement(3, column);
    entry(2) = -toEye->GetElement(2, column);
  }

  for (int axis = 0; view.perspective && axis < 2; ++axis) {
    result.slope[axis] = 1 / (half[axis] * projection.GetElement(axis, axis));
    result.slope[2 + axis] = projection.GetElement(axis, 2) / projection.GetElement(axis, axis);
  }
  const double scale = projection.GetElement(2, 2);
  const double shift = projection.GetElement(2, 3);
  result.depthMapping = view.perspective ? std::array{0.0, shift, 2.0, scale - 1}
                                         : std::array{-2 / scale, (shift + 1) / scale, 0.0, 1.0};
  view.nearDepth = result.depthMapping[1] / result.depthMapping[3];
  return result;
}

std::string describe(const View& view) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(std::numeric_limits<double>::max_digits10);
  text << view.perspective << ' ' << view.width << ' ' << view.height;
  for (const Vec3& row : {view.rows[0], view.rows[1], view.rows[2], view.offset})
    text << ' ' << row.x << ' ' << row.y << ' ' << row.z;
  return text.str();
}

View viewDescribedAs(const std::string& description) {
  std::istringstream text(description);
  text.imbue(std::locale::classic());
  View view;
  text >> view.perspective >> view.width >> view.height;
  for (Vec3& row : view.rows) text >> row.x >> row.y >> row.z;
  text >> view.offset.x >> view.offset.y >> view.offset.z;
  view.nearDepth = view.perspective ? 0 : -kInfinity;
  return view;
}

}  // namespace tetrascope
