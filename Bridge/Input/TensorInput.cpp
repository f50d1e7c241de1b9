#include "Bridge/Input/TensorInput.h"

#include <vtkCellData.h>
#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkIdList.h>
#include <vtkImageData.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include "Bridge/Arrays.h"
#include "Bridge/Input/InputMesh.h"
#include "Bridge/Output/TensorImage.h"
#include "Bridge/Pipeline/Guard.h"
#include "Core/Base/Error.h"

namespace tetrascope::tensors {
namespace {

vtkDataSetAttributes& attributesOf(vtkDataSet& dataSet, Association association) {
  if (association == Association::Points) return *dataSet.GetPointData();
  return *dataSet.GetCellData();
}

std::vector<vtkDataSet*> filledBlocks(vtkDataObject& data) {
  if (data.IsA("vtkDataSet") == 0 && data.IsA("vtkCompositeDataSet") == 0)
    throw Error(std::string("The input is a ") + data.GetClassName() + ", not a mesh.");
  std::vector<vtkDataSet*> blocks = vtkCompositeDataSet::GetDataSets(&data);
  std::erase_if(blocks, [](vtkDataSet* block) { return block->GetNumberOfPoints() == 0; });
  return blocks;
}

bool isTensor(vtkDataArray* array) {
  return array != nullptr && array->GetName() != nullptr &&
         (array->GetNumberOfComponents() == 6 || array->GetNumberOfComponents() == 9);
}

ArrayChoice choiceOf(vtkAlgorithm& algorithm, std::span<vtkDataSet* const> blocks) {
  if (const auto chosen = chosenArray(algorithm, 0)) return *chosen;
  for (vtkDataSet* block : blocks) {
    for (const Association association : {Association::Points, Association::Cells}) {
      vtkDataSetAttributes& attributes = attributesOf(*block, association);
      vtkDataArray* array = attributes.GetTensors();
      for (int i = 0; !isTensor(array) && i < attributes.GetNumberOfArrays(); ++i)
        array = attributes.GetArray(i);
      if (isTensor(array)) return {array->GetName(), association};
    }
  }
  throw Error("The input has no tensors: none of its arrays has 6 or 9 components.");
}

/// The blocks that have the array.
std::vector<vtkDataSet*> blocksWith(const ArrayChoice& choice, std::vector<vtkDataSet*> blocks) {
  const std::size_t lacking = std::erase_if(blocks, [&](vtkDataSet* block) {
    return attributesOf(*block, choice.association).GetArray(choice.name.c_str()) == nullptr;
  });
  const std::string array =
      (choice.association == Association::Points ? "point array '" : "cell array '") + choice.name +
      "'";
  if (blocks.empty()) throw Error("The input has no " + array + ".");
  if (lacking > 0)
    note("Tetrascope passed over " + std::to_string(lacking) + " blocks without the " + array +
         ".");
  return blocks;
}

/// A copy of the block with no other arrays than the tensors and the ghost flags.
vtkSmartPointer<vtkDataSet> bareCopy(vtkDataSet& block, const ArrayChoice& choice) {
  auto copy = vtk::TakeSmartPointer(block.NewInstance());
  copy->CopyStructure(&block);
  attributesOf(*copy, choice.association)
      .AddArray(attributesOf(block, choice.association).GetArray(choice.name.c_str()));
  if (block.GetPointGhostArray() != nullptr)
    copy->GetPointData()->AddArray(block.GetPointGhostArray());
  if (block.GetCellGhostArray() != nullptr)
    copy->GetCellData()->AddArray(block.GetCellGhostArray());
  return copy;
}

Array tensorsOf(vtkDataSet& block, const ArrayChoice& choice) {
  vtkNew<vtkPointData> alone;
  alone->AddArray(attributesOf(block, choice.association).GetArray(choice.name.c_str()));
  Array tensors = std::move(readArrays(*alone, choice.association)[0]);
  checkIsTensor(tensors);
  const auto needed = static_cast<std::size_t>(choice.association == Association::Points
                                                   ? block.GetNumberOfPoints()
                                                   : block.GetNumberOfCells());
  if (tensors.size() != needed) {
    throw Error("The array '" + choice.name + "' has " + std::to_string(tensors.size()) +
                " tensors where " + std::to_string(needed) + " are needed.");
  }
  return tensors;
}

Vec3 pointOf(vtkDataSet& dataSet, vtkIdType point) {
  if (point < 0 || point >= dataSet.GetNumberOfPoints())
    throw Error("A cell names a point that does not exist.");
  std::array<double, 3> p{};
  dataSet.GetPoint(point, p.data());
  return {p[0], p[1], p[2]};
}

}  // namespace

bool TensorBlock::isAbsent(std::size_t tuple) const {
  using Flags = vtkDataSetAttributes;
  const bool onPoints = tensors.association == Association::Points;
  const unsigned absent = onPoints ? Flags::DUPLICATEPOINT | Flags::HIDDENPOINT
                                   : Flags::DUPLICATECELL | Flags::HIDDENCELL | Flags::REFINEDCELL;
  vtkUnsignedCharArray* flags = attributesOf(*dataSet, tensors.association).GetGhostArray();
  const auto id = static_cast<vtkIdType>(tuple);
  return flags != nullptr && id < flags->GetNumberOfTuples() && (flags->GetValue(id) & absent) != 0;
}

TensorCloud TensorBlock::takeCloud() {
  TensorCloud cloud{{}, std::vector<Vec3>(tensors.size()), std::vector<bool>(tensors.size())};
  vtkNew<vtkIdList> ids;
  for (vtkIdType tuple = 0; tuple < std::ssize(cloud.positions); ++tuple) {
    cloud.ignored[tuple] = isAbsent(tuple);
    if (tensors.association == Association::Points) {
      cloud.positions[tuple] = pointOf(*dataSet, tuple);
      continue;
    }
    dataSet->GetCellPoints(tuple, ids);
    const double partition = 1 / static_cast<double>(ids->GetNumberOfIds());
    for (const vtkIdType point : *ids)
      cloud.positions[tuple] += partition * pointOf(*dataSet, point);
    if (ids->GetNumberOfIds() == 0) {
      cloud.positions[tuple] = pointOf(*dataSet, 0);
      cloud.ignored[tuple] = true;
    }
  }
  cloud.tensors = std::move(tensors);
  return cloud;
}

void TensorBlock::write(std::span<const Array> arrays) const {
  writeArrays(arrays, arrays[0].association, attributesOf(*dataSet, arrays[0].association));
}

std::vector<TensorBlock> tensorBlocks(vtkAlgorithm& algorithm, vtkDataObject& data) {
  const std::vector<vtkDataSet*> blocks = filledBlocks(data);
  if (blocks.empty()) return {};
  const ArrayChoice choice = choiceOf(algorithm, blocks);
  std::vector<TensorBlock> found;
  for (vtkDataSet* block : blocksWith(choice, blocks))
    found.push_back({block, tensorsOf(*block, choice)});
  return found;
}

std::unique_ptr<TensorField> tensorField(vtkAlgorithm& algorithm, vtkDataObject& input) {
  std::vector<vtkDataSet*> blocks = filledBlocks(input);
  if (blocks.empty()) return {};
  const ArrayChoice choice = choiceOf(algorithm, blocks);
  blocks = blocksWith(choice, blocks);

  auto* image = blocks.size() == 1 ? vtkImageData::SafeDownCast(blocks[0]) : nullptr;
  if (image != nullptr && image->GetDataDimension() == 3 &&
      choice.association == Association::Points && image->GetPointGhostArray() == nullptr &&
      image->GetCellGhostArray() == nullptr)
    return imageField(voxelsOf(*image), tensorsOf(*image, choice));

  vtkNew<vtkMultiBlockDataSet> bare;
  for (vtkDataSet* block : blocks)
    bare->SetBlock(bare->GetNumberOfBlocks(), bareCopy(*block, choice));
  TetMesh mesh = std::move(InputVolume(*bare).mesh);
  if (mesh.cells.empty()) return {};
  const Array tensors =
      std::move(mesh.arrays[findArray(mesh.arrayInfos(), choice.name, choice.association)]);
  mesh.arrays.clear();
  return meshField(std::move(mesh), tensors);
}

}  // namespace tetrascope::tensors
