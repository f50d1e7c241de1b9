#include "Representations/VolumeProp.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkOpenGLRenderPass.h>
#include <vtkRenderer.h>

#include <utility>

#include "Core/Rendering/RankDivision.h"
#include "Representations/Lights.h"
#include "Representations/VolumeCompositor.h"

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

// The renderer still peels a prop that has turned translucent during this frame, and then asks for
// each layer of a volume in turn. The volume is drawn once, over that prop.
int VolumeProp::RenderVolumetricGeometry(vtkViewport* viewport) {
  postponed_ = isBeingPeeled();
  return postponed_ ? 0 : render(viewport);
}

int VolumeProp::RenderOverlay(vtkViewport* viewport) {
  return std::exchange(postponed_, false) ? render(viewport) : 0;
}

int VolumeProp::render(vtkViewport* viewport) {
  auto* renderer = vtkRenderer::SafeDownCast(viewport);
  return renderer != nullptr && compositor != nullptr && compositor->renderFor(*this, *renderer)
             ? 1
             : 0;
}

VolumeScene& VolumeProp::updateScene() {
  const RenderedVolume& volume = *placed.volume;
  const Appearance appearance = mapping_.appearanceOf(volume, settings);
  if (!scene_ || sceneSource_ != source() || scene_->appearance().channel != appearance.channel ||
      scene_->appearance().arrays() != appearance.arrays()) {
    scene_ =
        volume.hierarchy()
            ? std::make_unique<VolumeScene>(volume.hierarchy(), appearance, geometry_)
            : std::make_unique<VolumeScene>(volume.original(), volume.box(), appearance, geometry_);
    sceneSource_ = source();
  }
  scene_->setAppearance(appearance);
  scene_->cut().setCacheSize(cacheBytes());
  return *scene_;
}

VolumeProp::ChosenCut VolumeProp::chooseFor(const View& view) {
  VolumeScene& scene = updateScene();
  return {scene.cut().choose(FrameKind::Still, viewForCut(view), goalFor(FrameKind::Still)).all,
          scene.appearance().arrays(), [&scene](Index patch) { return scene.cut().load(patch); }};
}

std::optional<Drawing> VolumeProp::prepare(vtkRenderer& renderer) {
  lastFrame = {};
  std::optional<Drawing> drawing;
  Camera camera = cameraOf(renderer, *GetMatrix());
  if (isEmpty() || camera.view.width <= 0 || camera.view.height <= 0) return drawing;
  reportingOnce([&] {
    if (settings.blendMode > BlendMode::Minimum)
      throw Error(
          "BlendMode must be Composite, MaximumIntensity or MinimumIntensity. For "
          "isosurfaces and slices, choose \"Multiresolution Surface\".");
    camera.clipRegion = placed.clipRegion.intersectedWith(settings.clip);
    const FrameKind kind = beginFrame(renderer);
    VolumeScene& scene = updateScene();
    scene.setClipRegion(placed.clipRegion);
    const VolumeScene::Frame& frame = scene.prepare(kind, viewForCut(camera.view), goalFor(kind));
    const Box worldBox = boxInWorld(toWorld(), placed.volume->box());
    drawing = {
        .frame = &frame,
        .kind = kind,
        .appearance = scene.appearance(),
        .unitFrame = scene.unitFrame(),
        .worldBox = worldBox,
        .camera = camera,
        .resolution =
            kind == FrameKind::Interactive && settings.isPaced() ? pacer_.resolution() : 1,
        .lighting = withLightsOf(renderer, *GetMatrix(), worldBox.centre(), settings.lighting),
        .rasterizer = settings.rasterizer,
        .showPatches = settings.showPatches,
        .silhouettes = settings.silhouettes ? scene.outline(kind).silhouettes(camera.view)
                                            : std::vector<Line>(),
        .silhouetteColour = settings.silhouetteColour,
        .magnification = magnification_.measure(renderer)};
  });
  return drawing;
}

void VolumeProp::finish(const Drawing& drawing, std::optional<double> seconds) {
  const double error = drawing.frame->cut.estimatedError;
  lastFrame = {painter.cellsInView(), error, scene_->cut().cacheInUse(),
               error > kErrorHysteresis * settings.errorTolerance};
  recordFrame(drawing.kind, drawing.frame->cellCount(), seconds);
  if (seconds && drawing.kind == FrameKind::Still)
    placed.volume->recordFrame(painter.cellsInView());
}

void VolumeProp::ReleaseGraphicsResources(vtkWindow* window) {
  painter.releaseGraphicsResources(window);
  if (compositor != nullptr) compositor->releaseGraphicsResources(window);
}

}  // namespace tetrascope
