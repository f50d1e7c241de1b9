#pragma once

#include <string_view>

#include "Core/Error/DomainChange.h"
#include "Core/Hierarchy/Hierarchy.h"
#include "Core/Simplify/SimplifyResult.h"

namespace tetrascope {

/// The named figures that describe a result, and that users find in its field data.
struct Metrics {
  std::vector<std::pair<std::string, double>> entries;

  void add(std::string name, double value) { entries.emplace_back(std::move(name), value); }

  /// Adds RMSError_<array> and MaximumError_<array>, for all arrays but the labels.
  Metrics& addErrors(std::span<const ArrayInfo> arrays, std::span<const SampledError> errors);

  /// Adds those, and ErrorBound_<array>.
  Metrics& addErrors(std::span<const ArrayInfo> arrays, std::span<const ArrayError> errors);

  /// Adds ErrorBound_<array>.
  Metrics& addBounds(std::span<const ArrayInfo> arrays, std::span<const ArrayBound> bounds);

  /// Adds ErrorBound_<array> for each of the arrays that has inherited a bound above 0.
  Metrics& addBounds(std::span<const ArrayInfo> arrays, const InheritedBounds& inherited);

  /// Says what the bounds cover: BoundedCells has the result's `cells` on all ranks, and
  /// Unbounded_<array> marks each array with an earlier error that has no bound.
  Metrics& addCoverage(std::size_t cells, const InheritedBounds& inherited);

  /// Adds VolumeChange and BoundaryError.
  Metrics& addDomainChange(const DomainChange& change);
};

/// Whether a field array is a metric of any of the filters.
bool isMetric(std::string_view name);

/// An array's name within its metrics. A cell array gets " (cells)" after it if a point array has
/// the same name.
std::string metricName(std::span<const ArrayInfo> arrays, std::size_t array);

/// The cell array with each cell's bound, which holds only for the cells that it was proven for.
inline constexpr const char* kCellBoundsArray = "ErrorBound";

inline bool isCellBounds(const ArrayInfo& array) {
  return array.name == kCellBoundsArray && array.association == Association::Cells;
}

}  // namespace tetrascope
