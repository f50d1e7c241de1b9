#pragma once

#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// So many time steps are enough to steer a mesh that is to serve them all.
inline constexpr std::size_t kSampledSteps = 8;

/// The number of a sampled step, where `count` are spread evenly over all `steps`.
constexpr std::size_t sampledStep(std::size_t sample, std::size_t count, std::size_t steps) {
  return count == 1 ? 0 : sample * (steps - 1) / (count - 1);
}

/// Two sums of each steering array over a sample of the time steps: a plain one, and one with
/// alternating signs. They have a feature wherever any of those steps has, so they steer almost as
/// all would, at a fixed cost.
class StepSums {
 public:
  static constexpr const char* kPrefix = "TetrascopeSum";

  /// Adds an array of the sample with this number. One whose size has changed is left out.
  void add(const Array& array, std::size_t sample);

  const std::vector<Array>& sums() const { return sums_; }

 private:
  std::vector<Array> sums_;
};

}  // namespace tetrascope
