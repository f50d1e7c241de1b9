#include "Bridge/Input/AdaptiveGrids.h"

#include <vtkAppendFilter.h>
#include <vtkCellData.h>
#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkHyperTreeGrid.h>
#include <vtkHyperTreeGridToUnstructuredGrid.h>
#include <vtkIntArray.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

namespace tetrascope {

vtkSmartPointer<vtkDataObject> withoutHyperTreeGrids(vtkDataObject& input) {
  if (input.IsA("vtkHyperTreeGrid") != 0) {
    vtkNew<vtkHyperTreeGridToUnstructuredGrid> converter;
    converter->SetInputData(&input);
    converter->Update();
    return converter->GetOutputDataObject(0);
  }
  auto* composite = vtkCompositeDataSet::SafeDownCast(&input);
  if (composite == nullptr || vtkCompositeDataSet::GetDataSets<vtkHyperTreeGrid>(&input).empty())
    return &input;
  const auto converted = vtk::TakeSmartPointer(composite->NewInstance());
  converted->CopyStructure(composite);
  converted->GetFieldData()->PassData(input.GetFieldData());
  const auto at = vtk::TakeSmartPointer(composite->NewIterator());
  for (at->InitTraversal(); at->IsDoneWithTraversal() == 0; at->GoToNextItem())
    converted->SetDataSet(at, withoutHyperTreeGrids(*at->GetCurrentDataObject()));
  return converted;
}

vtkSmartPointer<vtkDataSet> mergedAmrBlocks(vtkCompositeDataSet& input, const std::string& idName) {
  if (input.IsA("vtkUniformGridAMR") == 0 && input.IsA("vtkAMRDataObject") == 0) return nullptr;
  vtkNew<vtkAppendFilter> append;
  append->SetOutputPointsPrecision(vtkAlgorithm::DOUBLE_PRECISION);
  int mostArrays = 0;
  const auto arrayCount = [](vtkDataSet& data) {
    return data.GetCellData()->GetNumberOfArrays() + data.GetPointData()->GetNumberOfArrays();
  };
  const auto at = vtk::TakeSmartPointer(input.NewIterator());
  at->SkipEmptyNodesOff();
  int leaf = 0;
  for (at->InitTraversal(); at->IsDoneWithTraversal() == 0; at->GoToNextItem(), ++leaf) {
    auto* block = vtkDataSet::SafeDownCast(at->GetCurrentDataObject());
    if (block == nullptr || block->GetNumberOfCells() == 0) continue;
    // The filter keeps only the arrays that all blocks have.
    const auto copy = vtk::TakeSmartPointer(block->NewInstance());
    copy->ShallowCopy(block);
    copy->AllocateCellGhostArray();
    copy->AllocatePointGhostArray();
    vtkNew<vtkIntArray> ids;
    ids->SetName(idName.c_str());
    ids->SetNumberOfValues(copy->GetNumberOfCells());
    ids->FillValue(leaf);
    copy->GetCellData()->AddArray(ids);
    mostArrays = std::max(mostArrays, arrayCount(*copy));
    append->AddInputData(copy);
  }
  if (append->GetNumberOfInputConnections(0) < 2) return nullptr;
  append->Update();
  return arrayCount(*append->GetOutput()) == mostArrays ? append->GetOutput() : nullptr;
}

}  // namespace tetrascope
