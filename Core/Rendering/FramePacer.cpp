#include "Core/Rendering/FramePacer.h"

#include <algorithm>
#include <cmath>

namespace tetrascope {
namespace {

/// There a frame has a 256th of the cells, and a quarter of the width.
constexpr int kLastStep = 16;

/// The steps down that a frame needs, which has taken `load` times as long as it may.
int stepsFor(double load) {
  constexpr double kToleratedLoad = 1.1;
  return load > kToleratedLoad
             ? static_cast<int>(std::min<double>(kLastStep, std::ceil(2 * std::log2(load))))
             : 0;
}

}  // namespace

void FramePacer::recordStill(double seconds, std::size_t cells, double framesPerSecond) {
  step_ = stepsFor(seconds * framesPerSecond);
  stillCells_ = cells;
}

void FramePacer::recordInteractive(double seconds, double framesPerSecond) {
  // Below this, the next step up has time to spare too, so the two do not alternate.
  constexpr double kLightLoad = 0.6;
  const double load = seconds * framesPerSecond;
  step_ = std::clamp(step_ + (load < kLightLoad ? -1 : stepsFor(load)), 0, kLastStep);
}

std::size_t FramePacer::budget(std::size_t stillBudget) const {
  if (step_ == 0) return stillBudget;
  const std::size_t full = stillCells_ > 0 ? std::min(stillCells_, stillBudget) : stillBudget;
  return static_cast<std::size_t>(static_cast<double>(full) * std::exp2(-step_ / 2.0));
}

// The resolution falls only at every other step, since each change needs new render targets.
double FramePacer::resolution() const { return std::exp2(-(step_ - step_ % 2) / 8.0); }

}  // namespace tetrascope
