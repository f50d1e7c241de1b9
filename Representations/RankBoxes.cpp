#include "Representations/RankBoxes.h"

#include <vtkBoundingBox.h>
#include <vtkCamera.h>
#include <vtkMatrix4x4.h>
#include <vtkPVRenderView.h>
#include <vtkPVRenderViewDataDeliveryManager.h>
#include <vtkRenderer.h>
#include <vtkShaderProgram.h>

#include "Bridge/Pipeline/ControllerCommunicator.h"

namespace tetrascope {

Box rankBoxOf(vtkPVRenderView* view) {
  if (view == nullptr || !view->GetUseOrderedCompositing()) return kAllSpace;
  const std::vector<vtkBoundingBox>& cuts =
      vtkPVRenderViewDataDeliveryManager::SafeDownCast(view->GetDeliveryManager())->GetCuts();
  const Index rank = worldCommunicator().rank();
  vtkBoundingBox whole;
  for (const vtkBoundingBox& cut : cuts) whole.AddBox(cut);
  if (rank >= cuts.size() || whole.IsValid() == 0) return rank == 0 ? kAllSpace : Box{};
  if (cuts[rank].IsValid() == 0) return {};
  Box box = kAllSpace;
  for (int axis = 0; axis < 3; ++axis) {
    const double low = cuts[rank].GetMinPoint()[axis];
    const double high = cuts[rank].GetMaxPoint()[axis];
    if (low > whole.GetMinPoint()[axis]) box.low[axis] = low;
    if (high < whole.GetMaxPoint()[axis]) box.high[axis] = high;
  }
  return box;
}

vtkSmartPointer<vtkPolyData> cornersAround(const double* bounds) {
  const Box box{{bounds[0], bounds[2], bounds[4]}, {bounds[1], bounds[3], bounds[5]}};
  vtkNew<vtkPoints> points;
  for (int number = 0; !box.empty() && number < 8; ++number) {
    const Vec3 corner = box.expanded(box.diagonal() / 4).corner(number);
    points->InsertNextPoint(corner.x, corner.y, corner.z);
  }
  auto corners = vtkSmartPointer<vtkPolyData>::New();
  corners->SetPoints(points);
  return corners;
}

void setRankBox(vtkShaderProgram& program, vtkRenderer& renderer, const Box& box, double scale) {
  std::array<double, 16> toWorld{};
  vtkMatrix4x4::Invert(renderer.GetActiveCamera()->GetModelViewTransformMatrix()->GetData(),
                       toWorld.data());
  std::array<float, 9> columns{};
  for (int i = 0; i < 9; ++i) columns[i] = static_cast<float>(toWorld[i % 3 * 4 + i / 3]);
  program.SetUniformMatrix3x3("eyeToWorld", columns.data());
  const auto setCorner = [&](const char* name, const Vec3& corner) {
    constexpr double kLargest = std::numeric_limits<float>::max();
    std::array<double, 3> fromEye{};
    for (int axis = 0; axis < 3; ++axis)
      fromEye[axis] =
          std::clamp(scale * (corner[axis] - toWorld[4 * axis + 3]), -kLargest, kLargest);
    program.SetUniform3f(name, fromEye.data());
  };
  setCorner("boxLow", box.low);
  setCorner("boxHigh", box.high);
}

}  // namespace tetrascope
