#include "Bridge/Input/ReadDataset.h"

#include <vtkCellData.h>
#include <vtkDataAssembly.h>
#include <vtkDataObjectTreeIterator.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkMatrix3x3.h>
#include <vtkPartitionedDataSetCollection.h>
#include <vtkPointData.h>
#include <vtkRectilinearGrid.h>
#include <vtkStructuredGrid.h>

#include "Bridge/Arrays.h"
#include "Bridge/Input/ReadCells.h"
#include "Bridge/Versions.h"
#include "Core/Base/Error.h"

namespace tetrascope {
namespace {

Array readPositions(vtkDataSet& dataSet) {
  if (auto* pointSet = vtkPointSet::SafeDownCast(&dataSet))
    return readArray(*pointSet->GetPoints()->GetData());
  Array positions({"", Association::Points, ScalarType::Float64, 3}, dataSet.GetNumberOfPoints());
  for (vtkIdType point = 0; point < dataSet.GetNumberOfPoints(); ++point) {
    for (int axis = 0; axis < 3; ++axis) positions.set(point, axis, dataSet.GetPoint(point)[axis]);
  }
  return positions;
}

BlockMesh readMesh(vtkDataSet& dataSet) {
  checkCellCount(dataSet.GetNumberOfPoints());
  BlockMesh mesh;
  if (auto* image = vtkImageData::SafeDownCast(&dataSet)) {
    mesh.kind = BlockKind::Image;
    image->GetExtent(mesh.extent.data());
    image->GetOrigin(mesh.origin.data());
    image->GetSpacing(mesh.spacing.data());
    std::copy_n(image->GetDirectionMatrix()->GetData(), mesh.direction.size(),
                mesh.direction.begin());
  } else if (auto* grid = vtkRectilinearGrid::SafeDownCast(&dataSet)) {
    mesh.kind = BlockKind::Rectilinear;
    grid->GetExtent(mesh.extent.data());
    for (vtkDataArray* axis :
         {grid->GetXCoordinates(), grid->GetYCoordinates(), grid->GetZCoordinates()})
      mesh.coordinates.push_back(axis != nullptr ? readArray(*axis) : Array());
  } else {
    if (dataSet.GetNumberOfPoints() > 0) mesh.coordinates.push_back(readPositions(dataSet));
    if (auto* curvilinear = vtkStructuredGrid::SafeDownCast(&dataSet)) {
      mesh.kind = BlockKind::Curvilinear;
      if (!mesh.coordinates.empty()) curvilinear->GetExtent(mesh.extent.data());
    } else {
      mesh.kind = dataSet.IsA("vtkPolyData") != 0 ? BlockKind::Polygonal : BlockKind::Unstructured;
      mesh.cells = readCells(dataSet);
    }
  }
  if (!mesh.hasAllCoordinates())
    throw Error("A grid of the input has fewer points than its extent needs.");
  return mesh;
}

/// Appends the object's node, and those below it.
void readNode(vtkDataObject* object, const char* name, Dataset& dataset) {
  const std::size_t number = dataset.nodes.size();
  DatasetNode& node = dataset.nodes.emplace_back();
  if (name != nullptr) node.name = name;
  auto* dataSet = vtkDataSet::SafeDownCast(object);
  auto* composite = vtkCompositeDataSet::SafeDownCast(object);
  if (dataSet != nullptr || composite != nullptr) {
    node.hostType = object->GetDataObjectType();
    if (object->GetFieldData() != nullptr)
      node.fields = readArrays(*object->GetFieldData(), Association::Cells);
  }
  if (composite == nullptr) {
    dataset.blocks.push_back(dataSet != nullptr ? readBlock(*dataSet) : DataBlock());
    return;
  }
  node.childCount = 0;
  const auto child = vtk::TakeSmartPointer(composite->NewIterator());
  child->SkipEmptyNodesOff();
  if (treeOf(composite) != nullptr) {
    auto* inTree = vtkDataObjectTreeIterator::SafeDownCast(child);
    inTree->VisitOnlyLeavesOff();
    inTree->TraverseSubTreeOff();
  }
  for (child->InitTraversal(); child->IsDoneWithTraversal() == 0; child->GoToNextItem()) {
    ++dataset.nodes[number].childCount;
    readNode(child->GetCurrentDataObject(),
             child->HasCurrentMetaData() != 0
                 ? child->GetCurrentMetaData()->Get(vtkCompositeDataSet::NAME())
                 : nullptr,
             dataset);
  }
}

}  // namespace

DataBlock readBlock(vtkDataSet& dataSet) {
  DataBlock block{std::make_shared<BlockMesh>(readMesh(dataSet)),
                  readArrays(*dataSet.GetPointData(), Association::Points)};
  std::ranges::move(readArrays(*dataSet.GetCellData(), Association::Cells),
                    std::back_inserter(block.arrays));
  return block;
}

Dataset readDataset(vtkDataObject& input) {
  Dataset dataset;
  readNode(&input, nullptr, dataset);
  dataset.isAdaptive = isAmr(input);
  if (auto* collection = vtkPartitionedDataSetCollection::SafeDownCast(treeOf(&input));
      collection != nullptr && collection->GetDataAssembly() != nullptr)
    dataset.assembly = collection->GetDataAssembly()->SerializeToXML(vtkIndent());
  return dataset;
}

}  // namespace tetrascope
