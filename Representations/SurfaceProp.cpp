#include "Representations/SurfaceProp.h"

#include <vtkActor.h>
#include <vtkObjectFactory.h>
#include <vtkPolyDataMapper.h>
#include <vtkTransform.h>

#include <chrono>

#include "Bridge/Pipeline/Redraw.h"
#include "Representations/Camera.h"
#include "Representations/OpenGL.h"
#include "Representations/SurfacePolyData.h"

namespace tetrascope {
namespace {

/// A script may name the array without saying where it lies.
std::size_t findOnEither(std::span<const ArrayInfo> arrays, const ArrayChoice& choice) {
  const auto named = std::ranges::find(arrays, choice.name, &ArrayInfo::name);
  if (std::ranges::count(arrays, choice.name, &ArrayInfo::name) == 1) return named - arrays.begin();
  return findArray(arrays, choice.name, choice.association);
}

double secondsSince(std::chrono::steady_clock::time_point start) {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace

vtkStandardNewMacro(SurfaceProp);

SurfaceProp::SurfaceProp() {
  actor->SetMapper(mapper);
  mapper->SetInputData(vtkNew<vtkPolyData>());
  mapper->UseLookupTableScalarRangeOn();
  mapper->InterpolateScalarsBeforeMappingOn();
}

SurfaceProp::~SurfaceProp() = default;

SurfaceContent SurfaceProp::contentOfSettings() {
  const RenderedVolume& volume = *placed.volume;
  SurfaceContent content{
      settings.showBoundary, {}, settings.isoLevels, mapping_.colouringOf(volume, settings)};
  if (content.levels.empty()) return content;
  if (!std::ranges::all_of(content.levels, [](double level) { return std::isfinite(level); }))
    throw Error("IsosurfaceLevels must be finite.");
  if (!settings.isoArray) throw Error("IsosurfaceLevels need an IsosurfaceArray.");
  content.isoChannel =
      volume.channel(findOnEither(volume.arrays(), *settings.isoArray), kMagnitude);
  return content;
}

/// Returns whether the scene has kept its data, but has other content.
bool SurfaceProp::updateScene() {
  const RenderedVolume& volume = *placed.volume;
  const bool isNew = !scene_ || sceneSource_ != source();
  if (isNew) {
    scene_ = volume.hierarchy()
                 ? std::make_unique<SurfaceScene>(volume.hierarchy())
                 : std::make_unique<SurfaceScene>(volume.original(), volume.box(), scene_.get());
    sceneSource_ = source();
  }
  const bool hasChanged = scene_->setContent(contentOfSettings());
  scene_->setCacheSize(cacheBytes());
  return hasChanged && !isNew;
}

SurfaceGoal SurfaceProp::surfaceGoalFor(FrameKind kind) const {
  if (!(settings.pixelTolerance >= 0)) throw Error("PixelTolerance must not be negative.");
  return {goalFor(kind), settings.pixelTolerance};
}

SurfaceProp::ChosenCut SurfaceProp::chooseFor(const View& view) {
  updateScene();
  return {scene_->choose(FrameKind::Still, viewForCut(view), surfaceGoalFor(FrameKind::Still)).all,
          scene_->content().arrays(), [this](Index patch) { return scene_->load(patch); }};
}

void SurfaceProp::show(const std::shared_ptr<const SurfaceMesh>& mesh) {
  const Colouring& colouring = scene_->content().colouring;
  // The colours of text are looked up here, and not by the mapper.
  const bool hasText = !colouring.channels.empty() && !colouring.table;
  // OpenGL tells front from back by the winding, which a mirror reverses.
  const bool isMirrored = GetMatrix()->Determinant() < 0;
  if (std::exchange(wasMirrored_, isMirrored) != isMirrored || shown_.lock() != mesh ||
      (hasText && settings.colours->GetMTime() > mapper->GetInput()->GetMTime()))
    mapper->SetInputData(polyDataOf(*mesh, colouring, *placed.volume, settings, isMirrored));
  shown_ = mesh;
  mapper->SetLookupTable(settings.colours);
  mapper->SetScalarVisibility(colouring.channels.empty() ? 0 : 1);
  vtkNew<vtkTransform> toWorld;
  const auto& [centre, scale] = scene_->unitFrame();
  toWorld->SetMatrix(GetMatrix());
  toWorld->Translate(centre.x, centre.y, centre.z);
  toWorld->Scale(1 / scale, 1 / scale, 1 / scale);
  actor->SetUserMatrix(toWorld->GetMatrix());
  actor->SetPropertyKeys(GetPropertyKeys());
}

// While a level is dragged in the GUI, each frame is a preview, with as many cells as the frame
// rate allows. The full cut follows when the dragging pauses.
void SurfaceProp::draw(vtkRenderer& renderer) {
  const auto start = std::chrono::steady_clock::now();
  const View view = cameraOf(renderer, *GetMatrix()).view;
  const FrameKind asked = beginFrame(renderer);
  const bool isPreview = updateScene() && placed.volume->hierarchy() && canBeRefined(renderer);
  const FrameKind kind = isPreview ? FrameKind::Interactive : asked;
  SurfaceGoal goal = surfaceGoalFor(kind);
  if (isPreview && settings.isPaced())
    goal.budget =
        std::min(settings.goal().budget,
                 static_cast<std::size_t>(cellsPerSecond_ / settings.interactiveFrameRate));
  const SurfaceScene::Frame& frame =
      scene_->prepare(kind, viewForCut(view), goal, placed.clipRegion);
  const bool isUnchanged = shown_.lock() == frame.mesh;
  show(frame.mesh);
  isReady_ = !frame.mesh->triangles.empty();

  const auto drawingStart = std::chrono::steady_clock::now();
  if (isReady_) actor->RenderOpaqueGeometry(&renderer);
  glFinish();
  const bool hasReachedBudget = frame.cut.estimatedError > kErrorHysteresis;
  lastFrame = {frame.mesh->triangles.size(), frame.cut.estimatedError, 0,
               hasReachedBudget && !isPreview};
  if (!isPreview) {
    const bool isTimed = isUnchanged || kind == FrameKind::Still;
    recordFrame(kind, frame.cellCount,
                isTimed ? std::optional(secondsSince(drawingStart)) : std::nullopt);
  } else if (hasReachedBudget) {
    cellsPerSecond_ =
        std::sqrt(cellsPerSecond_ * static_cast<double>(std::max(goal.budget, frame.cellCount)) /
                  secondsSince(start));
    requestRedraw();
  }
}

int SurfaceProp::RenderOpaqueGeometry(vtkViewport* viewport) {
  auto* renderer = vtkRenderer::SafeDownCast(viewport);
  isReady_ = false;
  if (renderer == nullptr || renderer->GetSelector() != nullptr) return 0;
  lastFrame = {};
  return !isEmpty() && reportingOnce([&] { draw(*renderer); }) ? 1 : 0;
}

vtkTypeBool SurfaceProp::HasTranslucentPolygonalGeometry() {
  return actor->HasTranslucentPolygonalGeometry();
}

int SurfaceProp::RenderTranslucentPolygonalGeometry(vtkViewport* viewport) {
  actor->SetPropertyKeys(GetPropertyKeys());
  return isReady_ ? actor->RenderTranslucentPolygonalGeometry(viewport) : 0;
}

void SurfaceProp::ReleaseGraphicsResources(vtkWindow* window) {
  actor->ReleaseGraphicsResources(window);
}

}  // namespace tetrascope
