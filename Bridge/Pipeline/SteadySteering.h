#pragma once

#include <vtkType.h>

#include <optional>

#include "Core/Partition/Communicator.h"
#include "Core/Simplify/StepSums.h"

class vtkAlgorithm;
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

  /// Warns once if a step's result has another mesh than the last one's. This is collective too.
  void checkResult(vtkObject& owner, const TetMesh& result, const Communicator& comm);

 private:
  std::vector<double> times_;  ///< Of the samples.
  std::size_t sampleCount_ = 0;
  std::uint64_t meshHash_ = 0;
  StepSums sums_;
  std::optional<std::uint64_t> resultHash_;
  bool hasWarned_ = false;
};

/// When a filter, or any upstream of it, was last changed. A simulation's new step is no change.
vtkMTimeType lastEditOf(vtkAlgorithm& filter);

}  // namespace tetrascope
