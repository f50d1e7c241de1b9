#include "Representations/VolumeProp.h"

#include <vtkInformation.h>
#include <vtkMatrix4x4.h>
#include <vtkObjectFactory.h>
#include <vtkOpenGLRenderPass.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkRenderer.h>

#include <utility>

#include "Bridge/Pipeline/Redraw.h"
#include "Core/Rendering/RankDivision.h"
#include "Representations/OpenGL.h"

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
  if (isEmpty()) return 0;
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

void VolumeProp::considerHierarchy(FrameKind kind, bool isOnScreen) {
  RenderedVolume& volume = *placed.volume;
  const bool isInteractive = kind == FrameKind::Interactive;
  const bool isAsked = settings.needsHierarchy(volume.cellCount(), isInteractive);
  // A script's later pictures must not depend on the clock, so there any drag counts as slow.
  const bool dragsSlowly = isInteractive && (pacer_.needsLessDetail() || !canRedraw()) &&
                           volume.cellCount() > RenderedVolume::kFewCells;
  if (isAsked || dragsSlowly || (settings.errorTolerance > 0 && volume.wouldHierarchyPay()))
    volume.startBuilding(requestRedraw);
  // Only the GUI shows a frame that a better one will replace.
  const bool waits = !(canRedraw() && isOnScreen) && (isAsked || !isInteractive);
  try {
    volume.takeBuilt(waits);
  } catch (const std::exception& error) {
    vtkWarningMacro("All cells are drawn, because no hierarchy could be built: " << error.what());
  }
}

ViewGoal VolumeProp::goalFor(FrameKind kind) const {
  ViewGoal goal = settings.goal();
  if (kind == FrameKind::Still) return goal;
  if (!(settings.interactiveFrameRate > 0)) throw Error("InteractiveFrameRate must be positive.");
  goal.budget = settings.isPaced()
                    ? pacer_.budget(goal.budget)
                    : std::min<std::size_t>(goal.budget, std::max(0, settings.interactiveBudget));
  return goal;
}

void VolumeProp::noteIfOverBudget(std::size_t cells) {
  const bool isOver = placed.volume->hierarchy() && cells > settings.goal().budget;
  if (isOver && !wasOverBudget_)
    note("Even the coarsest mesh exceeds TetrahedronBudget, with " + std::to_string(cells) +
         " tetrahedra. Cells that have a fault, or any value that is not finite, are never "
         "coarsened.");
  wasOverBudget_ = isOver;
}

void VolumeProp::draw(vtkRenderer& renderer) {
  vtkOpenGLRenderWindow& window = openGLWindowOf(renderer);
  Camera camera = cameraOf(renderer, *GetMatrix());
  camera.clipRegion = placed.clipRegion;
  if (camera.view.width <= 0 || camera.view.height <= 0) return;

  // ParaView asks for 5 frames a second while the user drags, whatever its own level-of-detail
  // settings are. For a screenshot, it turns the swapping of buffers off.
  constexpr double kMinInteractiveRate = 1;
  const FrameKind kind = window.GetDesiredUpdateRate() >= kMinInteractiveRate
                             ? FrameKind::Interactive
                             : FrameKind::Still;
  considerHierarchy(kind, window.GetSwapBuffers() != 0);
  VolumeScene& scene = scenes_.update(*placed.volume, settings);
  scene.setClipRegion(placed.clipRegion);
  const VolumeScene::Frame& frame =
      scene.prepare(kind, scenes_.viewForCut(camera.view, settings), goalFor(kind));

  const bool isPaced = kind == FrameKind::Interactive && settings.isPaced();
  const Drawing drawing{
      frame,
      scenes_.table(),
      scene.unitFrame(),
      settings.showPatches,
      settings.silhouettes ? scene.outline(kind).silhouettes(camera.view) : std::vector<Line>(),
      settings.silhouetteColour};
  const auto [cells, seconds] = painter_.paint(
      window, isPaced ? camera.reduced(pacer_.resolution()) : camera, drawing, settings.rasterizer);
  lastFrame = {cells, frame.cut.estimatedError, scene.cut().cacheInUse()};
  if (kind == FrameKind::Still) noteIfOverBudget(frame.cellCount());
  if (!seconds) return;
  if (isPaced) pacer_.recordInteractive(*seconds, settings.interactiveFrameRate);
  if (kind == FrameKind::Still) {
    pacer_.recordStill(*seconds, frame.cellCount(), settings.interactiveFrameRate);
    placed.volume->recordFrame(cells);
  }
}

void VolumeProp::ReleaseGraphicsResources(vtkWindow* window) {
  painter_.releaseGraphicsResources(window);
}

VolumeSource::Transform VolumeProp::toWorld() {
  VolumeSource::Transform rows;
  for (int axis = 0; axis < 3; ++axis) {
    const double* row = GetMatrix()->Element[axis];
    rows[axis] = {{row[0], row[1], row[2]}, row[3]};
  }
  return rows;
}

double* VolumeProp::GetBounds() {
  if (isEmpty()) return nullptr;
  const Box box = boxInWorld(toWorld(), placed.volume->box());
  std::ranges::copy(std::array{box.low.x, box.high.x, box.low.y, box.high.y, box.low.z, box.high.z},
                    Bounds);
  return Bounds;
}

}  // namespace tetrascope
