#include "Bridge/Output/ErrorReport.h"

#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkNew.h>

#include <algorithm>
#include <string_view>

#include "Bridge/Input/InputMesh.h"

namespace tetrascope {
namespace {

std::vector<vtkFieldData*> fieldDataOf(vtkDataObject& output) {
  std::vector<vtkFieldData*> all{output.GetFieldData()};
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(&output)) {
    if (block != &output) all.push_back(block->GetFieldData());
  }
  return all;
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

}  // namespace

void addMetric(const std::string& name, double value, vtkDataObject& output) {
  vtkNew<vtkDoubleArray> metric;
  metric->SetName(name.c_str());
  metric->InsertNextValue(value);
  output.GetFieldData()->AddArray(metric);
  // A volume's errors and bounds do not hold for the arrays of its boundary patches.
  const bool isVolume = hasVolumeCells(output);
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(&output)) {
    if (!isVolume || block->GetNumberOfCells() == 0 || hasVolumeCells(*block))
      block->GetFieldData()->AddArray(metric);
  }
}

void removeMetrics(vtkDataObject& output) {
  for (vtkFieldData* fields : fieldDataOf(output)) {
    for (int i = fields->GetNumberOfArrays() - 1; i >= 0; --i) {
      if (fields->GetArrayName(i) != nullptr && isMetric(fields->GetArrayName(i)))
        fields->RemoveArray(i);
    }
  }
}

void reportCoverage(std::size_t cells, const InheritedBounds& inherited, vtkDataObject& output) {
  addMetric("BoundedCells", static_cast<double>(cells), output);
  for (const InheritedBounds::Entry& entry : inherited.entries) {
    if (entry.isUnbounded) addMetric("Unbounded_" + entry.name, 1, output);
  }
}

void removeCellBounds(vtkDataObject& output) {
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(&output))
    block->GetCellData()->RemoveArray("ErrorBound");
}

std::string metricName(std::span<const ArrayInfo> arrays, std::size_t array) {
  const ArrayInfo& info = arrays[array];
  const bool hasNamesake = info.association == Association::Cells &&
                           std::ranges::count(arrays, info.name, &ArrayInfo::name) > 1;
  return info.name + (hasNamesake ? " (cells)" : "");
}

void reportErrors(std::span<const ArrayInfo> arrays, std::span<const SampledError> errors,
                  vtkDataObject& output) {
  removeMetrics(output);
  for (const std::size_t i : findArrays(arrays, {})) {
    addMetric("RMSError_" + metricName(arrays, i), errors[i].rms(), output);
    addMetric("MaximumError_" + metricName(arrays, i), errors[i].largest, output);
  }
}

void reportErrors(std::span<const ArrayInfo> arrays, std::span<const ArrayError> errors,
                  vtkDataObject& output) {
  std::vector<SampledError> sampled(errors.size());
  std::ranges::transform(errors, sampled.begin(), &ArrayError::sampled);
  reportErrors(arrays, sampled, output);
  for (const std::size_t i : findArrays(arrays, {}))
    addMetric("ErrorBound_" + metricName(arrays, i), errors[i].bound, output);
}

void reportDomainChange(const DomainChange& change, vtkDataObject& output) {
  addMetric("VolumeChange", change.volume, output);
  addMetric("BoundaryError", change.boundaryError, output);
}

void reportBounds(std::span<const ArrayInfo> arrays, std::span<const ArrayBound> bounds,
                  vtkDataObject& output) {
  for (const auto& [array, bound] : bounds)
    addMetric("ErrorBound_" + metricName(arrays, array), bound, output);
}

}  // namespace tetrascope
