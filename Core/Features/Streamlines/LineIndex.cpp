#include "Core/Features/Streamlines/LineIndex.h"

#include "Core/Base/Parallel.h"

namespace tetrascope {
namespace {

/// The slab test: clips the segment's parameter range to the box along each axis.
bool segmentTouches(const Vec3& from, const Vec3& to, const Box& box) {
  if (!boundingBox(std::array{from, to}).intersects(box) || !isFinite(from) || !isFinite(to))
    return false;
  Range inside{0, 1};
  for (int axis = 0; axis < 3; ++axis) {
    const double step = to[axis] - from[axis];
    if (step == 0) continue;
    const double atLow = (box.low[axis] - from[axis]) / step;
    const double atHigh = (box.high[axis] - from[axis]) / step;
    inside.low = std::max(inside.low, std::min(atLow, atHigh));
    inside.high = std::min(inside.high, std::max(atLow, atHigh));
  }
  return !inside.empty();
}

}  // namespace

LineIndex::LineIndex(Polylines lines) : lines_(std::move(lines)) {
  constexpr Index kSegmentsPerRun = 8;

  for (Index line = 0; line < lines_.size(); ++line) {
    const Index end = lines_.starts[line + 1];
    for (Index first = lines_.starts[line]; first + 1 < end; first += kSegmentsPerRun)
      runs_.push_back({line, first, std::min(first + kSegmentsPerRun, end - 1)});
  }
  std::vector<Box> boxes(runs_.size());
  parallelEach(runs_.size(), [&](std::size_t run) { boxes[run] = boxOf(runs_[run]); });
  bvh_ = Bvh(boxes);
}

Box LineIndex::boxOf(const Run& run) const {
  Box box;
  for (Index point = run.first; point <= run.last; ++point) {
    if (isFinite(lines_.points[point])) box.add(lines_.points[point]);
  }
  return box;
}

bool LineIndex::touches(const Run& run, const Box& box) const {
  for (Index point = run.first; point < run.last; ++point) {
    if (segmentTouches(lines_.points[point], lines_.points[point + 1], box)) return true;
  }
  return false;
}

std::vector<std::uint8_t> LineIndex::select(const Box& box) const {
  std::vector<std::uint8_t> selected(lines_.size());
  if (box.empty()) return selected;
  bvh_.forEachIntersecting(box, [&](Index number) {
    const Run& run = runs_[number];
    if (selected[run.line] == 0 && touches(run, box)) selected[run.line] = 1;
  });
  return selected;
}

}  // namespace tetrascope
