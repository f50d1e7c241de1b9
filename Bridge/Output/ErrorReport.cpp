#include "Bridge/Output/ErrorReport.h"

#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkNew.h>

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

}  // namespace

void addMetrics(const Metrics& metrics, vtkDataObject& output) {
  // A volume's errors and bounds do not hold for the arrays of its boundary patches.
  const bool isVolume = hasVolumeCells(output);
  std::vector<vtkFieldData*> holders{output.GetFieldData()};
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(&output)) {
    if (!isVolume || block->GetNumberOfCells() == 0 || hasVolumeCells(*block))
      holders.push_back(block->GetFieldData());
  }
  for (const auto& [name, value] : metrics.entries) {
    vtkNew<vtkDoubleArray> metric;
    metric->SetName(name.c_str());
    metric->InsertNextValue(value);
    for (vtkFieldData* fields : holders) fields->AddArray(metric);
  }
}

void addMetric(const std::string& name, double value, vtkDataObject& output) {
  addMetrics({{{name, value}}}, output);
}

void replaceMetrics(const Metrics& metrics, vtkDataObject& output) {
  removeMetrics(output);
  addMetrics(metrics, output);
}

void removeMetrics(vtkDataObject& output) {
  for (vtkFieldData* fields : fieldDataOf(output)) {
    for (int i = fields->GetNumberOfArrays() - 1; i >= 0; --i) {
      if (fields->GetArrayName(i) != nullptr && isMetric(fields->GetArrayName(i)))
        fields->RemoveArray(i);
    }
  }
}

void removeCellBounds(vtkDataObject& output) {
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(&output))
    block->GetCellData()->RemoveArray(kCellBoundsArray);
}

}  // namespace tetrascope
