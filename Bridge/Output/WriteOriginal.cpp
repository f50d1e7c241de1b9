#include "Bridge/Output/WriteOriginal.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkDataAssembly.h>
#include <vtkDataObjectTypes.h>
#include <vtkIdTypeArray.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkPartitionedDataSet.h>
#include <vtkPartitionedDataSetCollection.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkRectilinearGrid.h>
#include <vtkStructuredGrid.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

#include "Bridge/Arrays.h"
#include "Bridge/Versions.h"
#include "Core/Base/Error.h"

namespace tetrascope {
namespace {

template <class Number>
vtkSmartPointer<vtkIdTypeArray> idsOf(const std::vector<Number>& numbers) {
  vtkNew<vtkIdTypeArray> ids;
  if (!ids->SetNumberOfValues(std::ssize(numbers))) throw std::bad_alloc();
  std::ranges::copy(numbers, ids->GetPointer(0));
  return ids;
}

vtkSmartPointer<vtkCellArray> cellArrayOf(const Groups& groups) {
  vtkNew<vtkCellArray> cells;
  cells->SetData(idsOf(groups.starts), idsOf(groups.members));
  return cells;
}

#if TETRASCOPE_HAS_FACE_ARRAYS
void setPolyhedralCells(const CellList& cells, vtkUnsignedCharArray& types,
                        vtkUnstructuredGrid& grid) {
  Groups faces;
  Groups facesOfCells;
  for (std::size_t cell = 0, next = 0; cell < cells.types.size(); ++cell) {
    auto rest =
        cells.types[cell] == kPolyhedronCell ? cells.faces[next++] : std::span<const Index>();
    for (; !rest.empty(); rest = rest.subspan(1 + rest[0])) {
      facesOfCells.members.push_back(static_cast<Index>(faces.size()));
      faces.add(rest.subspan(1, rest[0]));
    }
    facesOfCells.endGroup();
  }
  grid.SetPolyhedralCells(&types, cellArrayOf(cells.points), cellArrayOf(facesOfCells),
                          cellArrayOf(faces));
}
#else
void setPolyhedralCells(const CellList& cells, vtkUnsignedCharArray& types,
                        vtkUnstructuredGrid& grid) {
  std::vector<vtkIdType> locations(cells.types.size(), -1);
  std::vector<vtkIdType> stream;
  for (std::size_t cell = 0, next = 0; cell < cells.types.size(); ++cell) {
    if (cells.types[cell] != kPolyhedronCell) continue;
    const auto own = cells.faces[next++];
    locations[cell] = std::ssize(stream);
    vtkIdType& count = stream.emplace_back();
    for (std::size_t at = 0; at < own.size(); at += 1 + own[at]) ++count;
    stream.insert(stream.end(), own.begin(), own.end());
  }
  grid.SetCells(&types, cellArrayOf(cells.points), idsOf(locations), idsOf(stream));
}
#endif

void setCells(const CellList& cells, vtkUnstructuredGrid& grid) {
  if (cells.types.empty()) return;
  vtkNew<vtkUnsignedCharArray> types;
  types->SetNumberOfValues(std::ssize(cells.types));
  std::ranges::copy(cells.types, types->GetPointer(0));
  cells.faces.size() > 0 ? setPolyhedralCells(cells, *types, grid)
                         : grid.SetCells(types, cellArrayOf(cells.points));
}

void setCells(const CellList& cells, vtkPolyData& surface) {
  surface.AllocateEstimate(std::ssize(cells.types), 4);
  std::vector<vtkIdType> ids;
  for (std::size_t cell = 0; cell < cells.types.size(); ++cell) {
    ids.assign(cells.points[cell].begin(), cells.points[cell].end());
    // Poly data has no list for an empty cell, but keeps the place of a polygon without points.
    surface.InsertNextCell(cells.types[cell] == kEmptyCell ? int{VTK_POLYGON} : cells.types[cell],
                           static_cast<int>(ids.size()), ids.data());
  }
}

vtkSmartPointer<vtkDataArray> numbersOf(const Array& array) {
  vtkSmartPointer<vtkDataArray> numbers = vtkDataArray::SafeDownCast(writeArray(array));
  if (numbers == nullptr) throw Error("The coordinates of a block are not numbers.");
  return numbers;
}

void setStructure(const BlockMesh& mesh, vtkDataSet& dataSet) {
  std::array<int, 6> extent = mesh.extent;
  if (auto* image = vtkImageData::SafeDownCast(&dataSet)) {
    image->SetExtent(extent.data());
    image->SetOrigin(mesh.origin.data());
    image->SetSpacing(mesh.spacing.data());
    image->SetDirectionMatrix(mesh.direction.data());
  } else if (auto* rectilinear = vtkRectilinearGrid::SafeDownCast(&dataSet)) {
    rectilinear->SetExtent(extent.data());
    rectilinear->SetXCoordinates(numbersOf(mesh.coordinates[0]));
    rectilinear->SetYCoordinates(numbersOf(mesh.coordinates[1]));
    rectilinear->SetZCoordinates(numbersOf(mesh.coordinates[2]));
  } else if (!mesh.coordinates.empty()) {
    vtkNew<vtkPoints> points;
    points->SetData(numbersOf(mesh.coordinates[0]));
    vtkPointSet::SafeDownCast(&dataSet)->SetPoints(points);
  }
  if (auto* curvilinear = vtkStructuredGrid::SafeDownCast(&dataSet))
    curvilinear->SetExtent(extent.data());
  if (auto* grid = vtkUnstructuredGrid::SafeDownCast(&dataSet)) setCells(mesh.cells, *grid);
  if (auto* surface = vtkPolyData::SafeDownCast(&dataSet)) setCells(mesh.cells, *surface);
}

void addChild(vtkDataObject& parent, unsigned number, vtkDataObject* child,
              const DatasetNode& node) {
  vtkInformation* about = nullptr;
  if (auto* blocks = vtkMultiBlockDataSet::SafeDownCast(&parent)) {
    blocks->SetBlock(number, child);
    if (node.name) about = blocks->GetMetaData(number);
  } else if (auto* parts = vtkPartitionedDataSet::SafeDownCast(&parent)) {
    parts->SetPartition(number, child);
    if (node.name) about = parts->GetMetaData(number);
  } else if (auto* sets = vtkPartitionedDataSetCollection::SafeDownCast(&parent)) {
    sets->SetPartitionedDataSet(number, vtkPartitionedDataSet::SafeDownCast(child));
    if (node.name) about = sets->GetMetaData(number);
  }
  if (about != nullptr) about->Set(vtkCompositeDataSet::NAME(), node.name.value_or(""));
}

}  // namespace

int typeToWrite(const DatasetNode& node, BlockKind kind) {
  constexpr std::array kGroups{VTK_MULTIPIECE_DATA_SET, VTK_PARTITIONED_DATA_SET,
                               VTK_PARTITIONED_DATA_SET_COLLECTION};
  constexpr std::array kImages{VTK_UNIFORM_GRID, VTK_STRUCTURED_POINTS};
  constexpr std::array kByKind{VTK_UNSTRUCTURED_GRID, VTK_POLY_DATA, VTK_IMAGE_DATA,
                               VTK_RECTILINEAR_GRID, VTK_STRUCTURED_GRID};
  if (node.childCount != kNone)
    return std::ranges::count(kGroups, node.hostType) > 0 ? node.hostType : VTK_MULTIBLOCK_DATA_SET;
  return kind == BlockKind::Image && std::ranges::count(kImages, node.hostType) > 0
             ? node.hostType
             : kByKind[static_cast<int>(kind)];
}

vtkSmartPointer<vtkDataSet> OriginalWriter::writeBlock(const DatasetNode& node,
                                                       const DataBlock& block) {
  auto dataSet = vtk::TakeSmartPointer(vtkDataSet::SafeDownCast(
      vtkDataObjectTypes::NewDataObject(typeToWrite(node, block.mesh->kind))));
  vtkSmartPointer<vtkDataSet>& structure = present_[block.mesh];
  if (structure == nullptr) structure = earlier_[block.mesh];
  if (structure == nullptr) {
    structure = vtk::TakeSmartPointer(dataSet->NewInstance());
    setStructure(*block.mesh, *structure);
  }
  dataSet->ShallowCopy(structure);
  writeArrays(block.arrays, Association::Points, *dataSet->GetPointData());
  writeArrays(block.arrays, Association::Cells, *dataSet->GetCellData());
  return dataSet;
}

/// Takes the first node, and those below it, off the lists.
vtkSmartPointer<vtkDataObject> OriginalWriter::writeNode(std::span<const DatasetNode>& nodes,
                                                         std::span<const DataBlock>& blocks) {
  const DatasetNode& node = std::exchange(nodes, nodes.subspan(1)).front();
  vtkSmartPointer<vtkDataObject> object;
  if (node.childCount == kNone) {
    const DataBlock& block = std::exchange(blocks, blocks.subspan(1)).front();
    if (node.hostType < 0) return nullptr;
    object = writeBlock(node, block);
  } else {
    object = vtk::TakeSmartPointer(vtkDataObjectTypes::NewDataObject(typeToWrite(node, {})));
    for (unsigned number = 0; number < node.childCount; ++number) {
      const DatasetNode& child = nodes.front();
      addChild(*object, number, writeNode(nodes, blocks), child);
    }
  }
  for (const Array& field : node.fields) object->GetFieldData()->AddArray(writeArray(field));
  return object;
}

std::vector<vtkSmartPointer<vtkDataObject>> OriginalWriter::write(
    std::span<const Dataset> datasets) {
  std::vector<vtkSmartPointer<vtkDataObject>> objects;
  for (const Dataset& dataset : datasets) {
    std::span<const DatasetNode> nodes = dataset.nodes;
    std::span<const DataBlock> blocks = dataset.blocks;
    auto* collection = vtkPartitionedDataSetCollection::SafeDownCast(
        objects.emplace_back(writeNode(nodes, blocks)));
    vtkNew<vtkDataAssembly> assembly;
    if (collection != nullptr && !dataset.assembly.empty() &&
        assembly->InitializeFromXML(dataset.assembly.c_str()))
      collection->SetDataAssembly(assembly);
  }
  earlier_ = std::exchange(present_, {});
  return objects;
}

}  // namespace tetrascope
