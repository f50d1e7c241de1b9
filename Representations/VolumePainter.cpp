#include "Representations/VolumePainter.h"

#include <utility>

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

bool VolumePainter::sort(const Drawing& drawing, Purpose purpose) {
  // Bands that are projected on the processor differ more in their work, so there are more.
  constexpr std::size_t kBandsPerThread = 3;
  const View view = drawing.camera.view.in(drawing.unitFrame);
  const DrawList& list = *drawing.frame->list;
  if (order_ && sortedList_.lock().get() == &list && sortedView_ == view && purpose_ == purpose)
    return false;
  order_.reset();
  order_ = std::make_shared<const CellOrder>(
      purpose == Purpose::Mixing
          ? sortInEqualBands(list, view)
          : sortFrontToBack(list, view,
                            threadCount() * (purpose == Purpose::OpenGL ? 1 : kBandsPerThread)));
  sortedList_ = drawing.frame->list;
  sortedView_ = view;
  purpose_ = purpose;
  return true;
}

// Another appearance makes another list, and so another order.
ProjectedVolume VolumePainter::forProcessor(const Drawing& drawing, AccumulationBuffer& target,
                                            bool& hasChanged) {
  std::swap(rays_, spareRays_);
  rays_.view = sortedView_;
  rays_.slope = drawing.camera.slope;
  target.findRayEnds(drawing.camera, drawing.unitFrame);
  target.readRayEnds(rays_.ends);
  const std::pair look{drawing.lighting, drawing.showPatches};
  hasChanged |= std::exchange(imageOrder_, order_).lock() != order_;
  hasChanged |= std::exchange(imageLook_, look) != look || rays_ != spareRays_;
  return {*drawing.frame->list,
          *order_,
          rays_,
          {drawing.appearance, drawing.lighting, 1 / drawing.unitFrame.scale},
          drawing.showPatches ? huesOf(*drawing.frame) : nullptr};
}

void VolumePainter::project(vtkOpenGLRenderWindow& window, const Drawing& drawing,
                            AccumulationBuffer& target, vtkTextureObject* frontDepths,
                            vtkTextureObject* backDepths) {
  if (order_->bands.empty()) return;
  target.findRayEnds(drawing.camera, drawing.unitFrame, frontDepths, backDepths);
  projector_.draw(window, drawing, order_, target);
}

void VolumePainter::drawSilhouettes(vtkOpenGLRenderWindow& window, const Drawing& drawing,
                                    AccumulationBuffer& target) {
  if (drawing.silhouettes.empty()) return;
  target.findRayEnds(drawing.camera, drawing.unitFrame);
  target.prepareForOverlay();
  lines_.draw(window, drawing.camera.view, drawing.silhouettes, drawing.silhouetteColour,
              drawing.magnification, target.rayEnds(), drawing.unitFrame.scale);
}

void VolumePainter::releaseGraphicsResources(vtkWindow* window) {
  const ScopedContext context(window);
  projector_.releaseGraphicsResources(window);
  lines_.releaseGraphicsResources();
}

}  // namespace tetrascope
