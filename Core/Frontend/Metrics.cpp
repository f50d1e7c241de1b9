#include "Core/Frontend/Metrics.h"

#include <algorithm>

namespace tetrascope {

Metrics& Metrics::addErrors(std::span<const ArrayInfo> arrays,
                            std::span<const SampledError> errors) {
  for (const std::size_t i : findArrays(arrays, {})) {
    add("RMSError_" + metricName(arrays, i), errors[i].rms());
    add("MaximumError_" + metricName(arrays, i), errors[i].largest);
  }
  return *this;
}

Metrics& Metrics::addErrors(std::span<const ArrayInfo> arrays, std::span<const ArrayError> errors) {
  std::vector<SampledError> sampled(errors.size());
  std::ranges::transform(errors, sampled.begin(), &ArrayError::sampled);
  addErrors(arrays, sampled);
  for (const std::size_t i : findArrays(arrays, {}))
    add("ErrorBound_" + metricName(arrays, i), errors[i].bound);
  return *this;
}

Metrics& Metrics::addBounds(std::span<const ArrayInfo> arrays, std::span<const ArrayBound> bounds) {
  for (const auto& [array, bound] : bounds) add("ErrorBound_" + metricName(arrays, array), bound);
  return *this;
}

Metrics& Metrics::addBounds(std::span<const ArrayInfo> arrays, const InheritedBounds& inherited) {
  for (std::size_t array = 0; array < arrays.size(); ++array) {
    if (const ArrayBound bound{array, inherited.of(arrays[array])}; bound.bound > 0)
      addBounds(arrays, {&bound, 1});
  }
  return *this;
}

Metrics& Metrics::addCoverage(std::size_t cells, const InheritedBounds& inherited) {
  add("BoundedCells", static_cast<double>(cells));
  for (const InheritedBounds::Entry& entry : inherited.entries) {
    if (entry.isUnbounded) add("Unbounded_" + entry.name, 1);
  }
  return *this;
}

Metrics& Metrics::addDomainChange(const DomainChange& change) {
  add("VolumeChange", change.volume);
  add("BoundaryError", change.boundaryError);
  return *this;
}

bool isMetric(std::string_view name) {
  constexpr std::array<std::string_view, 8> kPrefixes{
      "IntegralChange_", "VolumeChange_", "AreaChange_", "Unbounded_",
      "RMSError_",       "MaximumError_", "MeanError_",  "ErrorBound_"};
  constexpr std::array<std::string_view, 8> kNames{
      "AreaChange",    "MaximumDistance", "RMSDistance",  "DistanceBound",
      "BoundaryError", "VolumeChange",    "BoundedCells", "OriginalTetrahedra"};
  return std::ranges::count(kNames, name) > 0 ||
         std::ranges::any_of(kPrefixes, [&](auto prefix) { return name.starts_with(prefix); });
}

std::string metricName(std::span<const ArrayInfo> arrays, std::size_t array) {
  const ArrayInfo& info = arrays[array];
  const bool hasNamesake = info.association == Association::Cells &&
                           std::ranges::count(arrays, info.name, &ArrayInfo::name) > 1;
  return info.name + (hasNamesake ? " (cells)" : "");
}

}  // namespace tetrascope
