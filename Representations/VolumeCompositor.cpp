#include "Representations/VolumeCompositor.h"

#include <vtkCamera.h>
#include <vtkCullerCollection.h>
#include <vtkInformation.h>
#include <vtkMatrix4x4.h>
#include <vtkObjectFactory.h>

#include <chrono>
#include <utility>

#include "Core/Rendering/BoxOrder.h"
#include "Representations/OpenGL.h"
#include "Representations/VolumeProp.h"

namespace tetrascope {
namespace {

/// Takes a prop's place in the renderer's list, with all of it but its translucent geometry.
class StandIn : public vtkProp {
 public:
  static StandIn* New();
  vtkTypeMacro(StandIn, vtkProp);

  /// The two share their keys, in which render passes announce themselves.
  void standInFor(vtkProp& prop) {
    prop_ = &prop;
    if (prop.GetPropertyKeys() == nullptr) prop.SetPropertyKeys(vtkNew<vtkInformation>());
    SetPropertyKeys(prop.GetPropertyKeys());
    SetRenderTimeMultiplier(prop.GetRenderTimeMultiplier());
  }

  int RenderOpaqueGeometry(vtkViewport* viewport) override {
    return prop_->RenderOpaqueGeometry(viewport);
  }
  int RenderVolumetricGeometry(vtkViewport* viewport) override {
    return prop_->RenderVolumetricGeometry(viewport);
  }
  int RenderOverlay(vtkViewport* viewport) override { return prop_->RenderOverlay(viewport); }
  double* GetBounds() override { return prop_->GetBounds(); }
  void SetAllocatedRenderTime(double time, vtkViewport* viewport) override {
    prop_->SetAllocatedRenderTime(time, viewport);
  }

 private:
  vtkProp* prop_ = nullptr;
};

vtkStandardNewMacro(StandIn);

/// A point from which boxes hide each other as they do for the camera.
Vec3 eyeOf(vtkCamera& camera) {
  constexpr double kFarAway = 1e30;
  const double* position = camera.GetPosition();
  const double* back = camera.GetViewPlaneNormal();
  return Vec3{position[0], position[1], position[2]} +
         (camera.GetParallelProjection() != 0 ? kFarAway : 0) * Vec3{back[0], back[1], back[2]};
}

}  // namespace

vtkStandardNewMacro(VolumeCompositor);

VolumeCompositor& VolumeCompositor::of(vtkRenderer& renderer) {
  vtkCollectionSimpleIterator at = nullptr;
  renderer.GetCullers()->InitTraversal(at);
  while (vtkCuller* culler = renderer.GetCullers()->GetNextCuller(at)) {
    if (VolumeCompositor* found = SafeDownCast(culler)) return *found;
  }
  vtkNew<VolumeCompositor> added;
  renderer.AddCuller(added);
  return *added;
}

double VolumeCompositor::Cull(vtkRenderer* renderer, vtkProp** props, int& count, int& hasTimes) {
  volumes_.clear();
  translucent_.clear();
  double time = 0;
  for (vtkProp* prop : std::span(props, count)) {
    time += hasTimes != 0 ? prop->GetRenderTimeMultiplier() : 1;
    VolumeProp* volume = VolumeProp::SafeDownCast(prop);
    if (volume != nullptr && renderer->GetSelector() == nullptr) volumes_.push_back(volume);
  }
  for (vtkProp*& prop : std::span(props, volumes_.empty() ? 0 : count)) {
    if (prop->HasTranslucentPolygonalGeometry() == 0) continue;
    if (standIns_.size() == translucent_.size())
      standIns_.emplace_back(vtkSmartPointer<StandIn>::New());
    StandIn& standIn = *StandIn::SafeDownCast(standIns_[translucent_.size()]);
    standIn.standInFor(*prop);
    translucent_.push_back(std::exchange(prop, &standIn));
  }
  return time;
}

// An intensity projection has no depth, so it goes behind everything else that is translucent.
bool VolumeCompositor::renderFor(VolumeProp& volume, vtkRenderer& renderer) {
  if (volumes_.empty() || volumes_[0] != &volume) return false;
  std::vector<Job> projections;
  std::vector<Job> composites;
  for (VolumeProp* prop : volumes_) {
    if (std::optional<Drawing> drawing = prop->prepare(renderer))
      (drawing->appearance.blendMode == BlendMode::Composite ? composites : projections)
          .push_back({prop, std::move(*drawing)});
  }
  return guarded(volume, [&] {
    try {
      for (Job& job : projections) paint(renderer, {&job, 1}, {});
      paint(renderer, composites, translucent_);
      lastError_.clear();
    } catch (const std::exception& error) {
      imageVolumes_.clear();
      if (std::exchange(lastError_, error.what()) != error.what()) throw;
    }
  });
}

void VolumeCompositor::paint(vtkRenderer& renderer, std::span<Job> jobs,
                             std::span<vtkProp*> translucent) {
  using Purpose = VolumePainter::Purpose;
  const auto start = std::chrono::steady_clock::now();
  vtkOpenGLRenderWindow& window = openGLWindowOf(renderer);
  double resolution = 1;
  std::vector<Box> boxes;
  bool asksForProcessor = false;
  for (const auto& [prop, drawing] : jobs) {
    resolution = std::min(resolution, drawing.resolution);
    boxes.push_back(drawing.worldBox);
    asksForProcessor |= drawing.rasterizer == Rasterizer::Automatic
                            ? isSoftwareDriver()
                            : drawing.rasterizer == Rasterizer::Processor;
  }
  // OpenGL draws one volume after the other, so it cannot mix those that overlap.
  const auto order =
      asksForProcessor ? std::nullopt : orderFrontToBack(boxes, eyeOf(*renderer.GetActiveCamera()));
  const Purpose purpose =
      order ? Purpose::OpenGL : (jobs.size() > 1 ? Purpose::Mixing : Purpose::Processor);
  bool hasMoved = false;
  bool isBlank = translucent.empty();
  std::vector<Job> ordered;
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    auto& [prop, drawing] = ordered.emplace_back(std::move(jobs[order ? (*order)[i] : i]));
    drawing.camera = drawing.camera.reduced(resolution);
    hasMoved |= prop->painter.sort(drawing, purpose);
    isBlank &= prop->painter.order()->bands.empty() && drawing.silhouettes.empty();
  }

  const Camera whole = cameraOf(renderer, *vtkNew<vtkMatrix4x4>());
  if (!isBlank && whole.view.width > 0 && whole.view.height > 0) {
    const Camera camera = whole.reduced(resolution);
    buffer_.render(window, camera, [&] {
      peeler_->peel(renderer, translucent, camera, buffer_.sceneDepth());
      if (order) {
        projectWithOpenGL(window, ordered);
      } else {
        projectOnProcessor(ordered);
      }
      for (const auto& [prop, drawing] : ordered)
        prop->painter.drawSilhouettes(window, drawing, buffer_);
    });
  }
  std::optional<double> seconds;
  if (hasMoved && !isBlank) {
    glFinish();
    seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  }
  for (const auto& [prop, drawing] : ordered) prop->finish(drawing, seconds);
}

void VolumeCompositor::projectOnProcessor(std::span<const Job> jobs) {
  peeler_->read(layers_);
  std::vector<VolumeProp*> shown;
  std::vector<ProjectedVolume> volumes;
  bool hasChanged = !layers_.empty();
  for (const auto& [prop, drawing] : jobs) {
    shown.push_back(prop);
    volumes.push_back(prop->painter.forProcessor(drawing, buffer_, hasChanged));
  }
  if (hasChanged || shown != imageVolumes_) projectCells(volumes, layers_, image_);
  imageVolumes_ = layers_.empty() ? shown : std::vector<VolumeProp*>();
  buffer_.load(image_);
}

void VolumeCompositor::projectWithOpenGL(vtkOpenGLRenderWindow& window, std::span<const Job> jobs) {
  buffer_.clear();
  const std::size_t layers = peeler_->layerCount();
  for (std::size_t i = 0; i <= layers; ++i) {
    for (const auto& [prop, drawing] : jobs)
      prop->painter.project(window, drawing, buffer_,
                            i > 0 ? peeler_->layer(i - 1).depths.Get() : nullptr,
                            i < layers ? peeler_->layer(i).depths.Get() : nullptr);
    if (i < layers) buffer_.addBehind(*peeler_->layer(i).colours);
  }
}

void VolumeCompositor::releaseGraphicsResources(vtkWindow* window) {
  const ScopedContext context(window);
  buffer_.releaseGraphicsResources(window);
  peeler_->ReleaseGraphicsResources(window);
  layers_ = {};
  image_ = {};
  imageVolumes_.clear();
  volumes_.clear();
}

}  // namespace tetrascope
