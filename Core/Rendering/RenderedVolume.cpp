#include "Core/Rendering/RenderedVolume.h"

#include "Core/Hierarchy/BuildHierarchy.h"

namespace tetrascope {

RenderedVolume::RenderedVolume(std::shared_ptr<const Hierarchy> hierarchy)
    : hierarchy_(std::move(hierarchy)), box_(hierarchy_->box()), arrays_(hierarchy_->arrays) {}

RenderedVolume::RenderedVolume(std::shared_ptr<const Patch> mesh, const Box& box)
    : original_(std::move(mesh)), box_(box), arrays_(original_->mesh.arrayInfos()) {}

const Channel& RenderedVolume::channel(std::size_t array, int component) const {
  if (hierarchy_) return hierarchy_->channels[hierarchy_->findChannel(array, component)];
  component = channelComponent(arrays_[array], component);
  const auto [entry, isNew] = channels_.try_emplace({array, component});
  if (isNew) {
    const Range range = original_->mesh.arrays[array].range(component);
    entry->second = {static_cast<Index>(array), component, range,
                     std::isnormal(range.width()) ? range.width() : 1};
  }
  return entry->second;
}

bool RenderedVolume::wouldHierarchyPay() const {
  // Building takes about so many times as long for each cell as drawing does.
  constexpr std::size_t kBuildCost = 25;
  return cellsDrawn_ > kBuildCost * cellCount();
}

void RenderedVolume::startBuilding(const std::function<void()>& whenReady) {
  if (hierarchy_ || building_.valid()) return;
  std::packaged_task<std::shared_ptr<const Hierarchy>()> build([this] {
    const Progress progress([this](double /*fraction*/) { return !isCancelled_; });
    return buildHierarchy(original_->mesh, {.collapse = {}, .proveBounds = false}, progress);
  });
  built_ = build.get_future();
  building_ = std::async(std::launch::async, [this, whenReady, build = std::move(build)]() mutable {
    build();
    if (!isCancelled_) whenReady();
  });
}

void RenderedVolume::takeBuilt(bool waits) {
  if (!built_.valid()) return;
  if (!waits && built_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return;
  hierarchy_ = built_.get();
  arrays_ = hierarchy_->arrays;
  original_.reset();
}

}  // namespace tetrascope
