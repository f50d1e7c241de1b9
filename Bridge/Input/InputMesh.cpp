#include "Bridge/Input/InputMesh.h"

#include <vtkCompositeDataIterator.h>
#include <vtkDataObjectTypes.h>
#include <vtkFieldData.h>
#include <vtkInformation.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkPointSet.h>
#include <vtkPolyData.h>

#include <algorithm>
#include <cstring>

#include "Bridge/Arrays.h"
#include "Bridge/Input/CellCentres.h"
#include "Bridge/Input/ReadDataset.h"
#include "Bridge/Input/ReadSurface.h"
#include "Bridge/Output/WriteDataSet.h"
#include "Bridge/Pipeline/Guard.h"
#include "Bridge/Versions.h"
#include "Core/Mesh/Dataset/JoinedArrays.h"
#include "Core/Mesh/Dataset/SplitCache.h"
#include "Core/Partition/DistributedSplit.h"
#include "Core/Partition/RefinedCells.h"
#include "Core/Spatial/CountingSort.h"

namespace tetrascope {
namespace {

/// Calls `visit(iterator, dataSet)` for each leaf, with null for one that is no dataset.
template <class Visit>
void forEachLeaf(vtkCompositeDataSet& composite, Visit visit) {
  const auto at = vtk::TakeSmartPointer(composite.NewIterator());
  at->SkipEmptyNodesOff();
  for (at->InitTraversal(); at->IsDoneWithTraversal() == 0; at->GoToNextItem())
    visit(*at, vtkDataSet::SafeDownCast(at->GetCurrentDataObject()));
}

/// Whether the squares of the array's differences would overflow or vanish.
bool isOutOfScale(const Array& array) {
  constexpr double kMaxWidth = 1e153;
  bool found = false;
  for (int i = 0; array.type == ScalarType::Float64 && i < array.components; ++i) {
    const double width = array.range(i).width();
    found |= width > kMaxWidth || (width > 0 && width < 1 / kMaxWidth);
  }
  return found;
}

std::string describeOthers(std::size_t cells, std::size_t corners) {
  return std::to_string(cells) + (corners == 4 ? " surface" : " volume") + ", line or vertex cells";
}

vtkSmartPointer<vtkPointSet> newDataSet(int type) {
  return vtk::TakeSmartPointer(vtkPointSet::SafeDownCast(vtkDataObjectTypes::NewDataObject(type)));
}

bool isPiece(vtkDataObject& input) {
  vtkInformation& made = *input.GetInformation();
  return made.Has(vtkDataObject::DATA_NUMBER_OF_PIECES()) != 0 &&
         made.Get(vtkDataObject::DATA_NUMBER_OF_PIECES()) > 1;
}

}  // namespace

template <>
std::vector<std::size_t> InputVolume::read(const Communicator& comm, const std::string& role,
                                           const Reading& reading, Array& centres) {
  const auto readOwn = [&] {
    Dataset dataset = readDataset(input_);
    flagRefinedCells(comm, dataset);
    return dataset;
  };
  DatasetSplit split;
  if (!comm.isSingleRank()) {
    split = splitDistributed(comm, readOwn);
  } else if (reading.cache != nullptr && !isPiece(input_)) {
    split = reading.cache->split(readOwn());
  } else {
    split = splitDataset(readOwn(), {.isWhole = !isPiece(input_)});
  }
  if (reading.addsCentres) centres = centresOf(leavesOf(input_), split);
  for (std::size_t tet = 0; tet < split.cellSources.size(); ++tet)
    inputCells_ += std::size_t{tet == 0 || split.cellSources[tet] != split.cellSources[tet - 1]};
  mesh = std::move(split.mesh);
  blockArrays_ = std::move(split.blockArrays);
  leftOut_ = split.leftOut;
  if (const std::size_t tangled = comm.allReduceSum(split.tangled); tangled > 0)
    warn(input_, describeTangled(tangled, role));
  std::vector<std::size_t> counts;
  const auto firstOf = [&](std::size_t block) {
    return std::ranges::lower_bound(split.cellSources, split.firstCells[block]);
  };
  for (std::size_t block = 0; block < blockArrays_.size(); ++block)
    counts.push_back(firstOf(block + 1) - firstOf(block));
  return counts;
}

template <>
std::vector<std::size_t> InputSurface::read(const Communicator& comm, const std::string& /*role*/,
                                            const Reading& /*reading*/, Array& /*centres*/) {
  std::vector<std::size_t> counts;
  std::vector<ArrayInfo> joined;
  std::vector<BlockValues> values;
  mesh.singlePrecision = true;
  for (vtkDataSet* leaf : leavesOf(input_)) {
    Triangulated block = leaf != nullptr ? readSurface(*leaf) : Triangulated();
    TriMesh& part = block.mesh;
    leftOut_ += block.leftOut;
    counts.push_back(part.cells.size());
    blockArrays_.push_back(part.cells.empty() ? std::vector<ArrayInfo>() : part.arrayInfos());
    if (part.cells.empty()) continue;
    // A strip is a way to list triangles, and counts as those.
    auto* polygons = vtkPolyData::SafeDownCast(leaf);
    inputCells_ += polygons != nullptr && polygons->GetNumberOfStrips() > 0
                       ? part.cells.size()
                       : leaf->GetNumberOfCells() - block.leftOut;
    for (const ArrayInfo& info : part.arrays) joinInfo(joined, info);
    values.push_back({std::exchange(part.arrays, {}), part.points.size(), part.cells.size()});
    if (values.size() == 1) {
      mesh = std::move(part);
    } else {
      append(mesh, part);
    }
  }
  mesh.singlePrecision = !comm.allReduceOr(!mesh.singlePrecision);
  mesh.arrays = joinArrays(std::move(values), allReduceArrayInfos(comm, joined));
  return counts;
}

template <std::size_t N>
InputMesh<N>::InputMesh(vtkDataObject& input, const Communicator& comm, const std::string& role,
                        const Reading& reading)
    : input_(input) {
  auto* composite = vtkCompositeDataSet::SafeDownCast(&input);
  if (composite == nullptr && input.IsA("vtkDataSet") == 0)
    throw Error("The " + role + " is a " + input.GetClassName() + ", not a mesh.");
  Array centres;
  const std::vector<std::size_t> counts = read(comm, role, reading, centres);
  if (composite != nullptr) {
    blockIds_ = blockIdsOf(*composite, counts.size(), comm);
    addBlockIds(counts);
  }
  if (reading.addsCentres) mesh.arrays.push_back(std::move(centres));
  inputCells_ = comm.allReduceSum(inputCells_);
  for (const Array& array : mesh.arrays) {
    if (comm.allReduceOr(isOutOfScale(array)))
      warn(input, "The range of '" + array.name +
                      "' is beyond 1e153 or below 1e-153, where its errors and bounds cannot be "
                      "computed. Scale it first.");
  }
  leftOut_ = comm.allReduceSum(leftOut_);
  if (leftOut_ > 0 && !comm.allReduceOr(!mesh.cells.empty()))
    throw Error("The " + role + " has no " + (N == 4 ? "volume" : "surface") + " cells, only " +
                describeOthers(leftOut_, N) + ".");
}

template <std::size_t N>
void InputMesh<N>::noteLeftOut(std::size_t cells) {
  if (cells > 0) note("Tetrascope left out " + describeOthers(cells, N) + ".");
}

template <std::size_t N>
void InputMesh<N>::warnIfLarger(vtkObject& owner, std::size_t cells,
                                const std::string& advice) const {
  if (cells > inputCells_)
    warn(owner, "The result has " + std::to_string(cells) +
                    (N == 4 ? " tetrahedra" : " triangles") + ", more than the input's " +
                    std::to_string(inputCells_) + " cells. " + advice);
}

template <std::size_t N>
void InputMesh<N>::changeInBlocks(std::size_t array, const std::optional<ArrayInfo>& info) {
  std::vector<ArrayInfo> joined = mesh.arrayInfos();
  for (std::vector<ArrayInfo>& infos : blockArrays_) {
    const auto own = std::ranges::find_if(
        infos, [&](const ArrayInfo& other) { return joinInfo(joined, other) == array; });
    if (own == infos.end()) continue;
    if (info) {
      *own = *info;
    } else {
      infos.erase(own);
    }
  }
}

template <std::size_t N>
void InputMesh<N>::removeArray(std::size_t array) {
  changeInBlocks(array, {});
  mesh.arrays.erase(mesh.arrays.begin() + array);
  if (blockIdName_) --blockIdArray_;
}

template <std::size_t N>
void InputMesh<N>::addBlockIds(std::span<const std::size_t> counts) {
  std::string name = "BlockId";
  while (std::ranges::count(mesh.arrays, name, &Array::name) > 0) name += '_';
  blockIdName_ = name;
  blockIdArray_ = mesh.arrays.size();
  Array& ids = mesh.arrays.emplace_back(labelArray(name, Association::Cells, mesh.cells.size()));
  for (std::size_t block = 0, cell = 0; block < counts.size(); ++block) {
    const auto id = static_cast<std::int32_t>(blockIds_.ofLeaves[block]);
    for (const std::size_t end = cell + counts[block]; cell < end; ++cell)
      std::memcpy(&ids.bytes[cell * sizeof(id)], &id, sizeof(id));
  }
}

template <std::size_t N>
Mesh<N> InputMesh<N>::blockOf(const Mesh<N>& result, std::span<const Index> cells,
                              std::size_t leaf) const {
  Mesh<N> part = extractCells(result, cells);
  const std::span<const Array> all = part.arrays;
  std::vector<Array> arrays = arraysOfBlock(all.first(blockIdArray_), blockArrays_[leaf]);
  std::ranges::copy(all.subspan(blockIdArray_ + 1), std::back_inserter(arrays));
  part.arrays = std::move(arrays);
  return part;
}

template <std::size_t N>
void InputMesh<N>::writeLikeInput(const Mesh<N>& result, vtkDataObject& output, int dataSetType,
                                  const Replacements& replacements) const {
  if (shift_.empty()) return write(result, output, dataSetType, replacements);
  Mesh<N> restored = result;
  shift_.undo(restored.arrays);
  write(restored, output, dataSetType, replacements);
}

template <std::size_t N>
void InputMesh<N>::write(const Mesh<N>& result, vtkDataObject& output, int dataSetType,
                         const Replacements& replacements) const {
  auto* composite = vtkCompositeDataSet::SafeDownCast(&input_);
  if (composite == nullptr) {
    writeDataSet(result, *vtkPointSet::SafeDownCast(&output));
  } else {
    auto& tree = *vtkCompositeDataSet::SafeDownCast(&output);
    const bool sameStructure = tree.GetDataObjectType() == composite->GetDataObjectType();
    if (sameStructure) tree.CopyStructure(composite);
    const Array& ids = result.arrays[blockIdArray_];
    const Groups cells = groupIndices(ids.size(), blockIds_.count, [&](Index cell) {
      return static_cast<Index>(ids.get(cell, 0));
    });
    unsigned next = 0;
    forEachLeaf(*composite, [&](vtkCompositeDataIterator& at, vtkDataSet* block) {
      const unsigned number = next++;
      if (block == nullptr) return;
      const Index id = blockIds_.ofLeaves[number];
      const bool isReplaced = replacements.contains(id);
      const auto grid = isReplaced ? replacements.at(id) : newDataSet(dataSetType);
      if (!isReplaced) writeDataSet(blockOf(result, cells[id], number), *grid);
      grid->GetFieldData()->PassData(block->GetFieldData());
      if (sameStructure) {
        tree.SetDataSet(&at, grid);
      } else {
        vtkMultiBlockDataSet::SafeDownCast(&tree)->SetBlock(number, grid);
      }
    });
  }
  output.GetFieldData()->PassData(input_.GetFieldData());
}

template class InputMesh<3>;
template class InputMesh<4>;

std::vector<vtkDataSet*> leavesOf(vtkDataObject& input) {
  auto* composite = vtkCompositeDataSet::SafeDownCast(&input);
  if (composite == nullptr) return {vtkDataSet::SafeDownCast(&input)};
  std::vector<vtkDataSet*> leaves;
  forEachLeaf(*composite,
              [&](vtkCompositeDataIterator& /*at*/, vtkDataSet* leaf) { leaves.push_back(leaf); });
  return leaves;
}

std::string describeTangled(std::size_t cells, const std::string& role) {
  return "Tetrascope cannot split " + std::to_string(cells) + " of the " + role +
         "'s cells soundly, because they are tangled or deeply dented. Their tetrahedra overlap, "
         "and are kept as they are.";
}

bool hasVolumeCells(vtkDataObject& input) {
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(&input)) {
    if (block->IsA("vtkPolyData") != 0) continue;
    for (vtkIdType cell = 0; cell < block->GetNumberOfCells(); ++cell) {
      if (CellTypes::GetDimension(block->GetCellType(cell)) == 3) return true;
    }
  }
  return false;
}

vtkSmartPointer<vtkDataObject> newOutputFor(vtkDataObject* input, int dataSetType) {
  if (vtkCompositeDataSet::SafeDownCast(input) == nullptr) return newDataSet(dataSetType);
  if (input->IsA("vtkDataObjectTree") != 0) return vtk::TakeSmartPointer(input->NewInstance());
  return vtkSmartPointer<vtkMultiBlockDataSet>::New();
}

}  // namespace tetrascope
