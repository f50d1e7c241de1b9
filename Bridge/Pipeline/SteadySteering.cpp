#include "Bridge/Pipeline/SteadySteering.h"

#include <vtkAlgorithm.h>

#include "Bridge/Pipeline/Guard.h"

namespace tetrascope {

SteadySteering::SteadySteering(std::span<const double> times) {
  const std::size_t count = times.size() > 1 ? std::min(kSampledSteps, times.size()) : 0;
  for (std::size_t sample = 0; sample < count; ++sample)
    times_.push_back(times[sampledStep(sample, count, times.size())]);
}

std::optional<double> SteadySteering::wantedTime() const {
  return sampleCount_ < times_.size() ? std::optional(times_[sampleCount_]) : std::nullopt;
}

void SteadySteering::addSample(const TetMesh& mesh, std::span<const std::size_t> arrays,
                               const Communicator& comm) {
  const std::uint64_t hash = hashOfGeometry(mesh);
  if (sampleCount_ == 0) meshHash_ = hash;
  if (!comm.allReduceOr(hash != meshHash_)) {
    for (const std::size_t array : arrays) sums_.add(mesh.arrays[array], sampleCount_);
  }
  ++sampleCount_;
}

std::vector<std::string> SteadySteering::steer(vtkObject& owner, TetMesh& mesh,
                                               std::span<const std::size_t> arrays,
                                               const Communicator& comm) {
  if (sampleCount_ > 0 && comm.allReduceOr(hashOfGeometry(mesh) != meshHash_)) {
    if (!std::exchange(hasWarned_, true))
      warn(owner,
           "The input's mesh changes in time, so OneMeshForAllSteps can keep the result's only "
           "between those changes.");
    times_.clear();
    sums_ = {};
    sampleCount_ = 0;
  }
  if (sampleCount_ == 0) addSample(mesh, arrays, comm);
  std::vector<std::string> names;
  for (const Array& sum : sums_.sums()) {
    mesh.arrays.emplace_back(sum).isLabel = true;
    names.push_back(sum.name);
  }
  return names;
}

void SteadySteering::checkResult(vtkObject& owner, const TetMesh& result,
                                 const Communicator& comm) {
  const std::uint64_t hash = hashOfGeometry(result);
  if (comm.allReduceOr(std::exchange(resultHash_, hash).value_or(hash) != hash) &&
      !std::exchange(hasWarned_, true))
    warn(
        owner,
        "OneMeshForAllSteps cannot keep the last step's mesh, because this step has other regions, "
        "jumps or values that are not finite.");
}

vtkMTimeType lastEditOf(vtkAlgorithm& filter) {
  if (filter.IsA("vtkTrivialProducer") != 0 || filter.IsA("vtkConduitSource") != 0) return 0;
  vtkMTimeType last = filter.GetMTime();
  for (int port = 0; port < filter.GetNumberOfInputPorts(); ++port) {
    for (int i = 0; i < filter.GetNumberOfInputConnections(port); ++i)
      last = std::max(last, lastEditOf(*filter.GetInputAlgorithm(port, i)));
  }
  return last;
}

}  // namespace tetrascope
