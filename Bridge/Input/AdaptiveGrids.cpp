#include "Bridge/Input/AdaptiveGrids.h"

#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkFieldData.h>
#include <vtkHyperTreeGrid.h>
#include <vtkHyperTreeGridToUnstructuredGrid.h>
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

}  // namespace tetrascope
