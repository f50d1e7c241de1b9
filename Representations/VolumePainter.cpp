#include "Representations/VolumePainter.h"

#include <chrono>

#include "Core/Base/Parallel.h"
#include "Representations/OpenGL.h"

namespace tetrascope {
namespace {

/// Gives the hue of each cell of a frame's list.
std::function<float(Index)> huesOf(const VolumeScene::Frame& frame) {
  std::vector<std::size_t> ends;
  ends.reserve(frame.parts.size());
  for (const auto& part : frame.parts)
    ends.push_back((ends.empty() ? 0 : ends.back()) + part->shown.size());
  return [&frame, ends](Index cell) {
    return frame.parts[std::ranges::upper_bound(ends, std::size_t{cell}) - ends.begin()]
        ->geometry->hue;
  };
}

}  // namespace

// Another table makes another list, and so another order.
void VolumePainter::projectOnProcessor(const Camera& camera, const Drawing& drawing) {
  rays_.view = sortedView_;
  rays_.slope = camera.slope;
  buffer_.readRayEnds(rays_.ends);
  if (imageOrder_.lock() != order_ || imageShowsPatches_ != drawing.showPatches ||
      rays_ != imageRays_) {
    imageOrder_.reset();
    projectCells(*drawing.frame.list, *order_, *drawing.table, 1 / drawing.unitFrame.scale, rays_,
                 drawing.showPatches ? huesOf(drawing.frame) : nullptr, image_);
    imageOrder_ = order_;
    imageShowsPatches_ = drawing.showPatches;
    std::swap(rays_, imageRays_);
  }
  buffer_.load(image_);
}

VolumePainter::Report VolumePainter::paint(vtkOpenGLRenderWindow& window, const Camera& camera,
                                           const Drawing& drawing, Rasterizer rasterizer) {
  const auto start = std::chrono::steady_clock::now();
  const bool onProcessor = rasterizer == Rasterizer::Automatic
                               ? isSoftwareDriver()
                               : rasterizer == Rasterizer::Processor;
  const View view = camera.view.in(drawing.unitFrame);
  const bool rests = order_ && sortedList_.lock() == drawing.frame.list && sortedView_ == view;
  if (!rests) {
    // Bands that are projected on the processor differ more in their work, so there are more.
    constexpr std::size_t kBandsPerThread = 3;
    order_.reset();
    order_ = std::make_shared<const CellOrder>(sortFrontToBack(
        *drawing.frame.list, view, threadCount() * (onProcessor ? kBandsPerThread : 1)));
    sortedList_ = drawing.frame.list;
    sortedView_ = view;
  }
  if (order_->bands.empty() && drawing.silhouettes.empty()) return {order_->cellsInView, {}};
  buffer_.render(window, camera, drawing.unitFrame, [&] {
    if (onProcessor) {
      projectOnProcessor(camera, drawing);
    } else {
      projector_.draw(window, camera, drawing, order_, buffer_);
    }
    buffer_.prepareForOverlay();
    lines_.draw(window, camera.view, drawing.silhouettes, drawing.silhouetteColour,
                buffer_.rayEnds(), drawing.unitFrame.scale);
  });
  if (rests) return {order_->cellsInView, {}};
  glFinish();
  return {order_->cellsInView,
          std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()};
}

void VolumePainter::releaseGraphicsResources(vtkWindow* window) {
  const ScopedContext context(window);
  buffer_.releaseGraphicsResources(window);
  projector_.releaseGraphicsResources(window);
  lines_.releaseGraphicsResources();
}

}  // namespace tetrascope
