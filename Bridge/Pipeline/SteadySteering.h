#pragma once

#include <optional>

#include "Core/Partition/Communicator.h"
#include "Core/Simplify/StepSums.h"

class vtkObject;

namespace tetrascope {

/// Steers every time step of a mesh by the same arrays, so that all are simplified to the same
/// cells. The arrays are the StepSums of a sample of the steps, which the filter first asks its
/// input for.
class SteadySteering {
 public:
  /// `times` are the input's. With fewer than two, as in Catalyst, the first step that comes
  /// steers.
  explicit SteadySteering(std::span<const double> times);

  /// The time of the step that `addSample` needs next, if it needs any.
  std::optional<double> wantedTime() const;

  /// `arrays` are the indices of the steering arrays. The two methods are collective.
  void addSample(const TetMesh& mesh, std::span<const std::size_t> arrays,
                 const Communicator& comm);

  /// Appends the sums to a step's mesh as labels, and returns their names. If that is another mesh
  /// than the samples had, it warns, and steers by this step from now on.
  std::vector<std::string> steer(vtkObject& owner, TetMesh& mesh,
                                 std::span<const std::size_t> arrays, const Communicator& comm);

 private:
  std::vector<double> times_;  ///< Of the samples.
  std::size_t sampleCount_ = 0;
  std::uint64_t meshHash_ = 0;
  StepSums sums_;
  bool hasWarned_ = false;
};

}  // namespace tetrascope
