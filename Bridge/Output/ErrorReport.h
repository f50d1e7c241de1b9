#pragma once

#include <span>
#include <string>

#include "Core/Error/DomainChange.h"
#include "Core/Error/InheritedBounds.h"
#include "Core/Hierarchy/Hierarchy.h"
#include "Core/Simplify/SimplifyResult.h"

class vtkDataObject;

namespace tetrascope {

// Figures are field data, on the output and on each of its blocks.

/// Adds a metric: a number in the field data of the output and of each of its blocks.
void addMetric(const std::string& name, double value, vtkDataObject& output);

/// Removes the metrics that an earlier filter left, which no longer hold.
void removeMetrics(vtkDataObject& output);

/// Says what the output's bounds cover: the metric BoundedCells has its `cells` on all ranks, and
/// Unbounded_<array> marks each array with an earlier error that has no bound.
void reportCoverage(std::size_t cells, const InheritedBounds& inherited, vtkDataObject& output);

/// Removes the cell array ErrorBound from a mesh whose cells are no longer those that it was proven
/// for.
void removeCellBounds(vtkDataObject& output);

/// An array's name within its metrics. A cell array gets " (cells)" after it if a point array has
/// the same name.
std::string metricName(std::span<const ArrayInfo> arrays, std::size_t array);

/// Replaces the metrics by RMSError_<array> and MaximumError_<array>, for all arrays but the
/// labels.
void reportErrors(std::span<const ArrayInfo> arrays, std::span<const SampledError> errors,
                  vtkDataObject& output);

/// Replaces the metrics by RMSError_<array>, MaximumError_<array> and ErrorBound_<array>.
void reportErrors(std::span<const ArrayInfo> arrays, std::span<const ArrayError> errors,
                  vtkDataObject& output);

/// Adds VolumeChange and BoundaryError.
void reportDomainChange(const DomainChange& change, vtkDataObject& output);

/// Adds ErrorBound_<array>.
void reportBounds(std::span<const ArrayInfo> arrays, std::span<const ArrayBound> bounds,
                  vtkDataObject& output);

}  // namespace tetrascope
