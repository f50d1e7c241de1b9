#include "Representations/Scene/VolumeScene.h"

#include <utility>

#include "Core/Support/Parallel.h"

namespace tetrascope {
namespace {

std::vector<std::size_t> arraysFor(const Hierarchy& hierarchy, std::optional<std::size_t> channel) {
  if (!channel) return {};
  return {hierarchy.channels[*channel].array};
}

}  // namespace

VolumeScene::VolumeScene(std::shared_ptr<const Hierarchy> hierarchy,
                         std::optional<std::size_t> channel)
    : hierarchy_(std::move(hierarchy)),
      channel_(channel),
      unitFrame_(hierarchy_->box()),
      cache_(hierarchy_->store(), arraysFor(*hierarchy_, channel)) {}

void VolumeScene::setTransferTable(std::shared_ptr<const TransferTable> table) {
  if (table == table_) return;
  table_ = std::move(table);
  chooser_.emplace(*hierarchy_, channel_, *table_);
  parts_.assign(hierarchy_->patches.size(), {});
  frames_ = {};
}

const VolumeScene::Frame& VolumeScene::prepare(FrameKind kind, const View& view,
                                               const ViewGoal& goal) {
  Frame& frame = frames_[static_cast<int>(kind)];
  // Hysteresis is for the camera. A new setting takes effect at once.
  if (std::exchange(goals_[static_cast<int>(kind)], goal) != goal) frame.cut = {};
  frame.cut = chooser_->choose(view, goal, frame.cut);
  constexpr std::size_t kBytesPerCell = 100;  // in its part, and again in the list
  std::size_t drawn = 0;
  for (const Frame& own : frames_) drawn += kBytesPerCell * hierarchy_->cellCount(own.cut.drawn);
  cache_.setCapacity(cacheSize_ - std::min(drawn, cacheSize_ * 3 / 4));
  lookAhead(view);
  if (frame.list && frame.listed == frame.cut.drawn) return frame;

  frame.list.reset();
  std::vector<std::shared_ptr<const DrawList>> parts(frame.cut.drawn.size());
  parallelTasks(parts.size(), [&](std::size_t i) { parts[i] = partOf(frame.cut.drawn[i]); });
  frame.parts = std::move(parts);
  frame.list = std::make_shared<DrawList>(join(frame.parts));
  frame.listed = frame.cut.drawn;
  return frame;
}

/// A still picture is wanted wherever the camera stops, so that is what is loaded.
void VolumeScene::lookAhead(const View& view) {
  constexpr double kFramesAhead = 3;
  const std::optional<View> before = std::exchange(lastView_, view);
  if (!before || *before == view || hierarchy_->store().isInMemory()) return;
  const auto still = static_cast<int>(FrameKind::Still);
  std::vector<Index> wanted =
      chooser_->choose(view.ahead(*before, kFramesAhead), goals_[still], {}).drawn;
  std::erase_if(wanted, [&](Index patch) { return !parts_[patch].expired(); });
  cache_.loadAhead(std::move(wanted));
}

std::shared_ptr<const DrawList> VolumeScene::partOf(Index patch) {
  if (auto known = parts_[patch].lock()) return known;
  const auto channel = channel_ ? std::optional(hierarchy_->channels[*channel_]) : std::nullopt;
  auto part = std::make_shared<const DrawList>(
      shownCells(*cache_.load(patch), patch, unitFrame_, channel, *table_));
  parts_[patch] = part;
  return part;
}

}  // namespace tetrascope
