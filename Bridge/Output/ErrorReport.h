#pragma once

#include "Core/Frontend/Metrics.h"

class vtkDataObject;

// Metrics are field data, on the output and on each of its blocks.
namespace tetrascope {

void addMetrics(const Metrics& metrics, vtkDataObject& output);
void addMetric(const std::string& name, double value, vtkDataObject& output);

/// Removes the metrics that an earlier filter left, which no longer hold.
void removeMetrics(vtkDataObject& output);

/// Removes those, and adds these.
void replaceMetrics(const Metrics& metrics, vtkDataObject& output);

/// Removes the cell array ErrorBound from a mesh whose cells are no longer those that it was proven
/// for.
void removeCellBounds(vtkDataObject& output);

}  // namespace tetrascope
