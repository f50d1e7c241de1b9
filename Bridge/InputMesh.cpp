#include "Bridge/InputMesh.h"

#include <vtkCellTypes.h>
#include <vtkCompositeDataIterator.h>
#include <vtkDataObjectTypes.h>
#include <vtkFieldData.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkPointSet.h>

#include <algorithm>

#include "Bridge/Arrays.h"
#include "Bridge/DataSets.h"
#include "Bridge/Guard.h"
#include "Bridge/Lattice.h"
#include "Core/Support/Error.h"

namespace tetrascope {
namespace {

/// Calls `visit(iterator, dataSet)` for each block that is a dataset.
template <class Visit>
void forEachBlock(vtkCompositeDataSet& composite, Visit visit) {
  const auto at = vtk::TakeSmartPointer(composite.NewIterator());
  for (at->InitTraversal(); at->IsDoneWithTraversal() == 0; at->GoToNextItem()) {
    if (auto* dataSet = vtkDataSet::SafeDownCast(at->GetCurrentDataObject())) visit(*at, *dataSet);
  }
}

/// The position in `merged` of the array that takes `own`'s values, which is added or widened to
/// fit.
std::size_t mergeInfo(std::vector<ArrayInfo>& merged, ArrayInfo own) {
  for (std::size_t i = 0; i < merged.size(); ++i) {
    ArrayInfo& other = merged[i];
    if (other.name != own.name || other.association != own.association) continue;
    if (other.components != own.components || other.dictionary.empty() != own.dictionary.empty()) {
      own.name += " (" + std::to_string(own.components) + ")";
      return mergeInfo(merged, own);
    }
    if (other.type != own.type) other.type = ScalarType::Float64;
    return i;
  }
  merged.push_back(own);
  return merged.size() - 1;
}

/// Copies all of `source` into `target` from tuple `first` on, converting types and text.
void copyValues(const Array& source, Array& target, std::size_t first) {
  if (source.type == target.type && source.dictionary == target.dictionary) {
    std::ranges::copy(source.bytes, target.bytes.data() + first * target.tupleBytes());
    return;
  }
  const auto shift = static_cast<double>(source.dictionary.empty() ? 0 : target.dictionary.size());
  target.dictionary.insert(target.dictionary.end(), source.dictionary.begin(),
                           source.dictionary.end());
  for (std::size_t tuple = 0; tuple < source.size(); ++tuple) {
    for (int i = 0; i < source.components; ++i)
      target.set(first + tuple, i, source.get(tuple, i) + shift);
  }
}

void fillWithLowest(Array& target, const std::vector<const Array*>& sources) {
  for (int component = 0; component < target.components; ++component) {
    Range range;
    for (const Array* source : sources) range.add(source->range(component).low);
    for (std::size_t tuple = 0; !range.empty() && tuple < target.size(); ++tuple)
      target.set(tuple, component, range.low);
  }
}

vtkSmartPointer<vtkPointSet> newDataSet(int type) {
  return vtk::TakeSmartPointer(vtkPointSet::SafeDownCast(vtkDataObjectTypes::NewDataObject(type)));
}

}  // namespace

template <std::size_t N>
InputMesh<N>::InputMesh(vtkDataObject& input, const std::string& role) : input_(input) {
  std::size_t leftOut = 0;
  const auto read = [&](vtkDataSet& dataSet, bool shifted) {
    DataSetMesh<N> part = readDataSet<N>(dataSet, shifted);
    leftOut += part.leftOut;
    return std::move(part.mesh);
  };
  if (auto* dataSet = vtkDataSet::SafeDownCast(&input)) {
    mesh = read(*dataSet, false);
  } else if (auto* composite = vtkCompositeDataSet::SafeDownCast(&input)) {
    const std::vector<vtkDataSet*> blocks = vtkCompositeDataSet::GetDataSets(composite);
    const std::vector<bool> shifts = shiftsOf(blocks);
    std::vector<Mesh<N>> parts(blocks.size());
    for (std::size_t i = 0; i < blocks.size(); ++i) parts[i] = read(*blocks[i], shifts[i]);
    append(parts);
  } else {
    throw Error("The " + role + " is a " + input.GetClassName() + ", not a mesh.");
  }
  if (leftOut == 0) return;
  const std::string cells =
      std::to_string(leftOut) + (N == 4 ? " surface" : " volume") + ", line or vertex cells";
  if (mesh.cells.empty())
    throw Error("The " + role + " has no " + (N == 4 ? "volume" : "surface") + " cells, only " +
                cells + ".");
  note("Tetrascope left out " + cells + ".");
}

template <std::size_t N>
void InputMesh<N>::append(std::vector<Mesh<N>>& parts) {
  std::vector<ArrayInfo> merged;
  mesh.singlePrecision = true;
  for (Mesh<N>& part : parts) {
    if (part.cells.empty()) part = {};
    mesh.singlePrecision &= part.singlePrecision || part.cells.empty();
    Block& block = blocks_.emplace_back(Block{part.arrayInfos(), {}});
    for (const ArrayInfo& info : block.arrays) block.positions.push_back(mergeInfo(merged, info));
    checkCellCount(mesh.cells.size() + part.cells.size());
    const auto first = static_cast<Index>(mesh.points.size());
    for (Simplex<N> cell : part.cells) {
      for (Index& vertex : cell) vertex += first;
      mesh.cells.push_back(cell);
    }
    mesh.points.insert(mesh.points.end(), part.points.begin(), part.points.end());
  }

  std::vector<std::vector<const Array*>> sources(merged.size());
  for (std::size_t block = 0; block < parts.size(); ++block) {
    for (std::size_t i = 0; i < parts[block].arrays.size(); ++i)
      sources[blocks_[block].positions[i]].push_back(&parts[block].arrays[i]);
  }
  for (std::size_t i = 0; i < merged.size(); ++i) {
    Array& array = mesh.arrays.emplace_back(merged[i], mesh.count(merged[i].association));
    if (sources[i].size() < parts.size()) fillWithLowest(array, sources[i]);
  }
  std::string idName = "BlockId";
  while (std::ranges::count(merged, idName, &ArrayInfo::name) > 0) idName += '_';
  blockIdArray_ = mesh.arrays.size();
  mesh.arrays.push_back(labelArray(idName, Association::Cells, mesh.cells.size()));

  std::size_t firstPoint = 0;
  std::size_t firstCell = 0;
  for (std::size_t block = 0; block < parts.size(); ++block) {
    const Mesh<N>& part = parts[block];
    for (std::size_t i = 0; i < part.arrays.size(); ++i) {
      copyValues(part.arrays[i], mesh.arrays[blocks_[block].positions[i]],
                 part.arrays[i].association == Association::Points ? firstPoint : firstCell);
    }
    for (std::size_t cell = 0; cell < part.cells.size(); ++cell)
      mesh.arrays.back().set(firstCell++, 0, static_cast<double>(block));
    firstPoint += part.points.size();
  }
}

template <std::size_t N>
Mesh<N> InputMesh<N>::blockOf(const Mesh<N>& result, std::span<const Index> cells,
                              const Block& block) const {
  Mesh<N> part = extractCells(result, cells);
  std::vector<Array> arrays;
  for (std::size_t i = 0; i < block.arrays.size(); ++i) {
    const Array& values = part.arrays[block.positions[i]];
    Array& own = arrays.emplace_back(block.arrays[i], values.size());
    own.dictionary = values.dictionary;
    copyValues(values, own, 0);
  }
  arrays.insert(arrays.end(), part.arrays.begin() + static_cast<std::ptrdiff_t>(blockIdArray_ + 1),
                part.arrays.end());
  part.arrays = std::move(arrays);
  return part;
}

template <std::size_t N>
void InputMesh<N>::writeLikeInput(const Mesh<N>& result, vtkDataObject& output,
                                  int dataSetType) const {
  auto* composite = vtkCompositeDataSet::SafeDownCast(&input_);
  if (composite == nullptr) {
    writeDataSet(result, *vtkPointSet::SafeDownCast(&output));
  } else {
    auto& tree = *vtkCompositeDataSet::SafeDownCast(&output);
    const bool sameStructure = tree.GetDataObjectType() == composite->GetDataObjectType();
    if (sameStructure) tree.CopyStructure(composite);
    const Array& ids = result.arrays[blockIdArray_];
    const Groups cells = groupIndices(ids.size(), blocks_.size(), [&](Index cell) {
      return static_cast<Index>(ids.get(cell, 0));
    });
    unsigned number = 0;
    forEachBlock(*composite, [&](vtkCompositeDataIterator& at, vtkDataSet& block) {
      const auto grid = newDataSet(dataSetType);
      writeDataSet(blockOf(result, cells[number], blocks_[number]), *grid);
      grid->GetFieldData()->PassData(block.GetFieldData());
      if (sameStructure) {
        tree.SetDataSet(&at, grid);
      } else {
        vtkMultiBlockDataSet::SafeDownCast(&tree)->SetBlock(number, grid);
      }
      ++number;
    });
  }
  output.GetFieldData()->PassData(input_.GetFieldData());
}

template class InputMesh<3>;
template class InputMesh<4>;

bool hasVolumeCells(vtkDataObject& input) {
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(&input)) {
    if (block->IsA("vtkPolyData") != 0) continue;
    for (vtkIdType cell = 0; cell < block->GetNumberOfCells(); ++cell) {
      if (vtkCellTypes::GetDimension(block->GetCellType(cell)) == 3) return true;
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
