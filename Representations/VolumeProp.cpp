#include "Representations/VolumeProp.h"

#include <vtkInformation.h>
#include <vtkMatrix4x4.h>
#include <vtkObjectFactory.h>
#include <vtkOpenGLRenderPass.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkRenderer.h>

#include <utility>

#include "Core/Base/Error.h"
#include "Core/Rendering/VisibilitySort.h"
#include "Core/Spatial/KdPartition.h"
#include "Representations/TransferFunctions.h"

namespace tetrascope {

vtkStandardNewMacro(VolumeProp);

bool VolumeProp::isBeingPeeled() {
  vtkInformation* keys = GetPropertyKeys();
  auto* passes = vtkOpenGLRenderPass::RenderPasses();
  for (int i = 0; keys != nullptr && i < keys->Length(passes); ++i) {
    if (keys->Get(passes, i)->IsA("vtkDualDepthPeelingPass") != 0) return true;
  }
  return false;
}

// With translucent surfaces, dual depth peeling asks for each layer of a volume in turn. Drawing
// every cell for each layer would be slow, so the volume is drawn once, over those surfaces.
int VolumeProp::RenderVolumetricGeometry(vtkViewport* viewport) {
  postponed_ = isBeingPeeled();
  return postponed_ ? 0 : render(viewport);
}

int VolumeProp::RenderOverlay(vtkViewport* viewport) {
  return std::exchange(postponed_, false) ? render(viewport) : 0;
}

int VolumeProp::render(vtkViewport* viewport) {
  auto* renderer = vtkRenderer::SafeDownCast(viewport);
  if (renderer == nullptr || renderer->GetSelector() != nullptr) return 0;
  lastFrame = {};
  if (!settings.hierarchy || settings.hierarchy->empty()) return 0;
  // An error that persists is reported once, not on every frame.
  const bool drawn = guarded(*this, [&] {
    try {
      draw(*renderer);
      lastError_.clear();
    } catch (const std::exception& error) {
      if (std::exchange(lastError_, error.what()) != error.what()) throw;
    }
  });
  return drawn ? 1 : 0;
}

void VolumeProp::updateScene() {
  const Hierarchy& hierarchy = *settings.hierarchy;
  vtkScalarsToColors* colours = settings.colours;
  std::optional<std::size_t> channel;
  if (settings.array) {
    const std::size_t array =
        findArray(hierarchy.arrays, settings.array->name, settings.array->association);
    if (colours == nullptr)
      throw Error("The array '" + settings.array->name +
                  "' has no colour map. Choose it with ColorBy.");
    channel = hierarchy.findChannel(array, colours->GetVectorMode() == vtkScalarsToColors::COMPONENT
                                               ? colours->GetVectorComponent()
                                               : kMagnitude);
  }
  if (!scene_ || !scene_->shows(hierarchy, channel)) {
    scene_.emplace(settings.hierarchy, channel);
    table_.reset();
  }
  const TableKey key{colours != nullptr ? colours->GetMTime() : 0,
                     settings.opacities != nullptr ? settings.opacities->GetMTime() : 0,
                     settings.unitDistance, settings.solidColour};
  if (!table_ || key != tableKey_) {
    auto table = std::make_shared<const PreintegrationTable>(
        channel ? sampleTransferFunctions(*colours, settings.opacities, settings.unitDistance,
                                          hierarchy.channels[*channel].range)
                : uniformPreintegrationTable(settings.solidColour, hierarchy.box().diagonal()));
    if (!table_ || *table != *table_) table_ = std::move(table);
    tableKey_ = key;
  }
  scene_->setPreintegrationTable(table_);
  scene_->setClipRegion(clipRegion_);
  scene_->setCacheSize(static_cast<std::size_t>(std::max(0, settings.cacheMegabytes)) << 20);
}

void VolumeProp::draw(vtkRenderer& renderer) {
  auto* window = vtkOpenGLRenderWindow::SafeDownCast(renderer.GetRenderWindow());
  if (window == nullptr) throw Error("Multiresolution Volume needs an OpenGL view.");
  if (!(settings.errorTolerance >= 0)) throw Error("ErrorTolerance must not be negative.");
  Camera camera = cameraOf(renderer, *GetMatrix());
  camera.clipRegion = clipRegion_;
  if (camera.view.width <= 0 || camera.view.height <= 0) return;
  updateScene();

  // ParaView asks for 5 frames a second while the user drags, whatever its own level-of-detail
  // settings are.
  constexpr double kMinInteractiveRate = 1;
  const FrameKind kind = window->GetDesiredUpdateRate() >= kMinInteractiveRate
                             ? FrameKind::Interactive
                             : FrameKind::Still;
  const int budget = kind == FrameKind::Still
                         ? settings.stillBudget
                         : std::min(settings.stillBudget, settings.interactiveBudget);
  if (!settings.freezeView || !cutView_) cutView_ = camera.view;
  const VolumeScene::Frame& frame =
      scene_->prepare(kind, *cutView_,
                      {settings.errorTolerance, static_cast<std::size_t>(std::max(0, budget)),
                       settings.silhouettes});

  const std::vector<Index> order =
      sortBackToFront(*frame.list, camera.view.in(scene_->unitFrame()));
  const std::vector<Line> silhouettes =
      settings.silhouettes ? scene_->outline(kind).silhouettes(camera.view) : std::vector<Line>();
  const bool cellData = settings.array && settings.array->association == Association::Cells;
  projector_.draw(*window, camera,
                  {kind, frame.list, order, table_, scene_->unitFrame(), cellData,
                   settings.showPatches, silhouettes, settings.silhouetteColour});
  lastFrame = {order.size(), frame.cut.estimatedError, scene_->cacheInUse()};
}

void VolumeProp::ReleaseGraphicsResources(vtkWindow* window) {
  projector_.releaseGraphicsResources(window);
}

Vec3 VolumeProp::inWorld(const Vec3& point) {
  std::array<double, 4> p{point.x, point.y, point.z, 1};
  GetMatrix()->MultiplyPoint(p.data(), p.data());
  return {p[0], p[1], p[2]};
}

Box VolumeProp::worldBox() {
  Box box;
  for (int corner = 0; corner < 8; ++corner)
    box.add(inWorld(settings.hierarchy->box().corner(corner)));
  return box;
}

// ParaView orders the ranks by one box each, aligned with the world's axes, so the division is too.
std::optional<Box> VolumeProp::claimClipRegion(Index rank, Index ranks) {
  clipRegion_ = {};
  if (!settings.hierarchy || settings.hierarchy->empty()) return {};
  Box box = worldBox();
  if (ranks == 1) return box;
  std::vector<Vec3> points = settings.hierarchy->densitySamples();
  for (Vec3& point : points) point = inWorld(point);
  const Box own = KdPartition(std::move(points), ranks).boxOf(rank);
  for (int axis = 0; axis < 3; ++axis) {
    const double* row = GetMatrix()->Element[axis];
    const Vec3 along{row[0], row[1], row[2]};
    if (std::isfinite(own.low[axis]))
      clipRegion_.sides.push_back({along, row[3] - (box.low[axis] = own.low[axis])});
    if (std::isfinite(own.high[axis]))
      clipRegion_.sides.push_back({-along, (box.high[axis] = own.high[axis]) - row[3]});
  }
  return box;
}

double* VolumeProp::GetBounds() {
  if (!settings.hierarchy || settings.hierarchy->empty()) return nullptr;
  const Box box = worldBox();
  std::ranges::copy(std::array{box.low.x, box.high.x, box.low.y, box.high.y, box.low.z, box.high.z},
                    Bounds);
  return Bounds;
}

}  // namespace tetrascope
