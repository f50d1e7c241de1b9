#include "Bridge/Input/ReadMetrics.h"

#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkPointData.h>

#include "Core/Frontend/Metrics.h"

namespace tetrascope {
namespace {

CarriedErrors::Fields metricsIn(vtkFieldData* fields) {
  CarriedErrors::Fields metrics;
  for (int i = 0; fields != nullptr && i < fields->GetNumberOfArrays(); ++i) {
    vtkDataArray* array = fields->GetArray(i);
    if (array != nullptr && array->GetName() != nullptr && isMetric(array->GetName()) &&
        array->GetNumberOfTuples() > 0)
      metrics.emplace(array->GetName(), array->GetRange(0)[1]);
  }
  return metrics;
}

}  // namespace

CarriedErrors errorsCarriedBy(vtkDataObject& input, const Communicator& comm) {
  std::vector<CarriedErrors::Block> blocks;
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(&input)) {
    std::vector<ArrayInfo> names;
    for (const auto& [arrays, association] :
         {std::pair<vtkFieldData*, Association>{block->GetPointData(), Association::Points},
          {block->GetCellData(), Association::Cells}}) {
      for (int i = 0; i < arrays->GetNumberOfArrays(); ++i) {
        if (arrays->GetArrayName(i) != nullptr)
          names.push_back(ArrayInfo{arrays->GetArrayName(i), association});
      }
    }
    blocks.push_back({metricsIn(block->GetFieldData()), std::move(names),
                      static_cast<std::size_t>(block->GetNumberOfCells())});
  }
  return {metricsIn(input.GetFieldData()), blocks, comm};
}

}  // namespace tetrascope
