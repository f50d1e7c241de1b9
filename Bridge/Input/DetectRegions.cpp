#include "Bridge/Input/DetectRegions.h"

#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSet.h>

#include "Bridge/Arrays.h"
#include "Bridge/Input/InputMesh.h"
#include "Bridge/Pipeline/Guard.h"
#include "Core/Frontend/ArrayNames.h"

namespace tetrascope {

std::string detectRegionArray(vtkDataObject& input, const Communicator& comm) {
  std::vector<vtkDataSet*> blocks = vtkCompositeDataSet::GetDataSets(&input);
  std::erase_if(blocks, [](vtkDataSet* block) { return !hasVolumeCells(*block); });
  std::vector<std::string> names;
  std::size_t cells = 0;
  for (vtkDataSet* block : blocks) {
    cells += block->GetNumberOfCells();
    for (int i = 0; i < block->GetCellData()->GetNumberOfArrays(); ++i) {
      if (const char* name = block->GetCellData()->GetArrayName(i)) names.emplace_back(name);
    }
  }
  const auto read = [&](const std::string& name) {
    std::vector<Array> arrays;
    for (vtkDataSet* block : blocks) {
      if (vtkAbstractArray* array = block->GetCellData()->GetAbstractArray(name.c_str()))
        arrays.push_back(readArray(*array));
    }
    return arrays;
  };
  return detectRegionArray(names, cells, read, comm);
}

std::string regionArrayOf(vtkAlgorithm& algorithm, bool detects, vtkDataObject& input,
                          const Communicator& comm) {
  if (const auto chosen = chosenArray(algorithm, 0)) return chosen->name;
  return detects ? detectRegionArray(input, comm) : "";
}

}  // namespace tetrascope
