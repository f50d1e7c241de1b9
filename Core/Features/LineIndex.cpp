#include "Core/Features/LineIndex.h"

#include <atomic>

#include "Core/Features/Grid.h"

namespace tetrascope {
namespace {

bool segmentTouches(const Vec3& from, const Vec3& to, const Box& box) {
  if (!boxAround(std::array{from, to}).meets(box) || !isFinite(from) || !isFinite(to)) return false;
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
  constexpr double kRunsPerCell = 16;
  for (Index line = 0; line < lines_.size(); ++line) {
    const Index end = lines_.starts[line + 1];
    for (Index first = lines_.starts[line]; first + 1 < end; first += kSegmentsPerRun)
      runs_.push_back({line, first, std::min(first + kSegmentsPerRun, end - 1)});
  }
  std::vector<Box> boxes(runs_.size());
  parallelEach(runs_.size(), [&](std::size_t run) { boxes[run] = boxOf(runs_[run]); });
  Box all;
  for (const Box& box : boxes) all.add(box);
  if (all.empty()) return;

  const Grid grid(all, 1 + static_cast<int>(std::cbrt(runs_.size() / kRunsPerCell)));
  runsInCell_ = groupIndices(runs_.size(), grid.size(), [&](Index run) {
    return boxes[run].empty() ? 0 : grid.cellAt(grid.coordinatesOf(boxes[run].centre()));
  });
  reachOfCell_.resize(grid.size());
  parallelEach(grid.size(), [&](std::size_t cell) {
    for (const Index run : runsInCell_[cell]) reachOfCell_[cell].add(boxes[run]);
  });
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
  std::vector<std::atomic<std::uint8_t>> selected(lines_.size());
  parallelEach(box.empty() ? 0 : reachOfCell_.size(), [&](std::size_t cell) {
    if (!reachOfCell_[cell].meets(box)) return;
    for (const Index number : runsInCell_[cell]) {
      const Run& run = runs_[number];
      if (selected[run.line] == 0 && touches(run, box)) selected[run.line] = 1;
    }
  });
  return {selected.begin(), selected.end()};
}

}  // namespace tetrascope
