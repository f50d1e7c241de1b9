#include "Bridge/Input/InputMesh.h"

#include <vtkCompositeDataIterator.h>
#include <vtkDataObjectTypes.h>
#include <vtkFieldData.h>
#include <vtkInformation.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkPointSet.h>

#include <algorithm>
#include <map>
#include <set>

#include "Bridge/Arrays.h"
#include "Bridge/Input/AdaptiveGrids.h"
#include "Bridge/Input/Lattice.h"
#include "Bridge/Input/PointOrder.h"
#include "Bridge/Input/ReadDataSet.h"
#include "Bridge/Output/WriteDataSet.h"
#include "Bridge/Pipeline/Guard.h"
#include "Bridge/Versions.h"
#include "Core/Mesh/ArrayLayout.h"
#include "Core/Spatial/CountingSort.h"

namespace tetrascope {
namespace {

constexpr const char* kLeafArray = "TetrascopeLeafId";

/// Calls `visit(iterator, dataSet)` for each leaf, with null for one that is no dataset.
template <class Visit>
void forEachLeaf(vtkCompositeDataSet& composite, Visit visit) {
  const auto at = vtk::TakeSmartPointer(composite.NewIterator());
  at->SkipEmptyNodesOff();
  for (at->InitTraversal(); at->IsDoneWithTraversal() == 0; at->GoToNextItem())
    visit(*at, vtkDataSet::SafeDownCast(at->GetCurrentDataObject()));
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
    if (other.dictionary != own.dictionary) {
      const std::set<std::string> known(other.dictionary.begin(), other.dictionary.end());
      std::ranges::copy_if(own.dictionary, std::back_inserter(other.dictionary),
                           [&](const std::string& word) { return !known.contains(word); });
    }
    return i;
  }
  merged.push_back(own);
  return merged.size() - 1;
}

std::vector<ArrayInfo> mergedOverRanks(const Communicator& comm,
                                       const std::vector<ArrayInfo>& own) {
  ByteWriter writer;
  layOutArrays(writer, own);
  std::vector<ArrayInfo> merged;
  for (const Bytes& bytes : comm.allGatherLists(std::move(writer).release())) {
    ByteReader reader(bytes);
    std::vector<ArrayInfo> others;
    layOutArrays(reader, others);
    for (const ArrayInfo& info : others) mergeInfo(merged, info);
  }
  return merged;
}

/// Copies all of `source` into `target` from tuple `first` on, converting types and text.
void copyValues(const Array& source, Array& target, std::size_t first) {
  if (source.type == target.type && source.dictionary == target.dictionary) {
    std::ranges::copy(source.bytes, target.bytes.data() + first * target.tupleBytes());
    return;
  }
  std::map<std::string_view, std::size_t> words;
  for (const std::string& word : target.dictionary)
    words.emplace(word, &word - target.dictionary.data());
  for (std::size_t tuple = 0; tuple < source.size(); ++tuple) {
    for (int i = 0; i < source.components; ++i) {
      const double value = source.get(tuple, i);
      target.set(first + tuple, i,
                 words.empty() ? value
                               : static_cast<double>(
                                     words.at(source.dictionary[static_cast<std::size_t>(value)])));
    }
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

}  // namespace

template <std::size_t N>
InputMesh<N>::InputMesh(vtkDataObject& input, const Communicator& comm, const std::string& role,
                        bool notesLeftOut)
    : input_(input) {
  auto* composite = vtkCompositeDataSet::SafeDownCast(&input);
  if (composite == nullptr && input.IsA("vtkDataSet") == 0)
    throw Error("The " + role + " is a " + input.GetClassName() + ", not a mesh.");
  const std::vector<vtkDataSet*> blocks = vtkCompositeDataSet::GetDataSets(&input);
  const std::vector<bool> shifts = shiftsOf(blocks);
  const bool odd = startsOdd(comm, blocks.empty() ? nullptr : blocks[0]);
  vtkInformation& made = *input.GetInformation();
  const bool isPiece = made.Has(vtkDataObject::DATA_NUMBER_OF_PIECES()) != 0 &&
                       made.Get(vtkDataObject::DATA_NUMBER_OF_PIECES()) > 1;
  const auto isVolume = [](vtkDataSet* block) { return hasVolumeCells(*block); };
  const bool isWhole =
      !isPiece && comm.isSingleRank() && std::ranges::count_if(blocks, isVolume) == 1;
  std::size_t leftOut = 0;
  std::size_t unsound = 0;
  std::size_t next = 0;
  std::vector<Mesh<N>> parts;
  const auto read = [&](vtkDataSet* dataSet) {
    parts.emplace_back();
    if (dataSet == nullptr) return;
    const auto numbered =
        comm.isSingleRank() ? vtkSmartPointer(dataSet) : numberedByPosition(*dataSet);
    DataSetMesh<N> part = readDataSet<N>(*numbered, {shifts[next++] != odd, isWhole});
    leftOut += part.leftOut;
    unsound += part.unsound;
    parts.back() = std::move(part.mesh);
  };
  const auto amr = composite != nullptr && N == 4 && comm.isSingleRank()
                       ? mergedAmrBlocks(*composite, kLeafArray)
                       : nullptr;
  if (amr != nullptr) {
    read(amr);
  } else if (composite != nullptr) {
    forEachLeaf(*composite,
                [&](vtkCompositeDataIterator& /*at*/, vtkDataSet* block) { read(block); });
  } else {
    read(blocks[0]);
  }
  if ((composite == nullptr || amr != nullptr) && comm.isSingleRank()) {
    mesh = std::move(parts[0]);
  } else {
    append(parts, comm);
  }
  if (amr != nullptr) {
    adoptLeafArray(*composite);
  } else if (composite != nullptr) {
    blockIds_ = blockIdsOf(*composite, parts.size(), comm);
    Array& ids = addBlockIdArray();
    for (std::size_t block = 0, cell = 0; block < parts.size(); ++block) {
      for (const std::size_t end = cell + parts[block].cells.size(); cell < end; ++cell)
        ids.set(cell, 0, blockIds_.ofLeaves[block]);
    }
  }
  for (const Array& array : mesh.arrays) {
    if (comm.allReduceOr(isOutOfScale(array)))
      warn(input, "The range of '" + array.name +
                      "' is beyond 1e153 or below 1e-153, where its errors and bounds cannot be "
                      "computed. Scale it first.");
  }
  unsound = comm.allReduceSum(unsound);
  if (unsound > 0)
    warn(input, "Tetrascope cannot split " + std::to_string(unsound) + " of the " + role +
                    "'s cells soundly, because they are tangled or deeply dented. Their tetrahedra "
                    "overlap, and are kept as they are.");
  leftOut_ = comm.allReduceSum(leftOut);
  if (leftOut_ > 0 && !comm.allReduceOr(!mesh.cells.empty()))
    throw Error("The " + role + " has no " + (N == 4 ? "volume" : "surface") + " cells, only " +
                describeOthers(leftOut_, N) + ".");
  if (notesLeftOut) noteLeftOut(leftOut_, N);
}

template <std::size_t N>
void InputMesh<N>::append(std::vector<Mesh<N>>& parts, const Communicator& comm) {
  std::vector<ArrayInfo> merged;
  bool isDouble = false;
  for (Mesh<N>& part : parts) {
    if (part.cells.empty()) part = {};
    isDouble |= !part.singlePrecision && !part.cells.empty();
    for (const ArrayInfo& info : part.arrays) mergeInfo(merged, info);
  }
  merged = mergedOverRanks(comm, merged);
  const bool singlePrecision = !comm.allReduceOr(isDouble);
  if (parts.size() == 1 && input_.IsA("vtkDataSet") != 0 && parts[0].arrayInfos() == merged) {
    mesh = std::move(parts[0]);
    mesh.singlePrecision = singlePrecision;
    return;
  }
  mesh.singlePrecision = singlePrecision;
  for (const Mesh<N>& part : parts) {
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
  std::size_t firstPoint = 0;
  std::size_t firstCell = 0;
  for (std::size_t block = 0; block < parts.size(); ++block) {
    const Mesh<N>& part = parts[block];
    for (std::size_t i = 0; i < part.arrays.size(); ++i) {
      copyValues(part.arrays[i], mesh.arrays[blocks_[block].positions[i]],
                 part.arrays[i].association == Association::Points ? firstPoint : firstCell);
    }
    firstCell += part.cells.size();
    firstPoint += part.points.size();
  }
}

template <std::size_t N>
Array& InputMesh<N>::addBlockIdArray() {
  std::string name = "BlockId";
  while (std::ranges::count(mesh.arrays, name, &Array::name) > 0) name += '_';
  blockIdName_ = name;
  blockIdArray_ = mesh.arrays.size();
  return mesh.arrays.emplace_back(labelArray(name, Association::Cells, mesh.cells.size()));
}

/// Takes the block ids from a mesh that was read from all of an AMR dataset's blocks at once.
template <std::size_t N>
void InputMesh<N>::adoptLeafArray(vtkCompositeDataSet& composite) {
  const auto leaves = std::ranges::find(mesh.arrays, kLeafArray, &Array::name);
  std::vector<std::byte> ids = std::move(leaves->bytes);
  mesh.arrays.erase(leaves);
  const Block block{mesh.arrayInfos(), allIndices<std::size_t>(mesh.arrays.size())};
  forEachLeaf(composite, [&](vtkCompositeDataIterator& /*at*/, vtkDataSet* /*leaf*/) {
    blocks_.push_back(block);
  });
  blockIds_ = blockIdsOf(composite, blocks_.size(), kSingleRank);
  addBlockIdArray().bytes = std::move(ids);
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
      const bool isReplaced = replacements.contains(block);
      const auto grid = isReplaced ? replacements.at(block) : newDataSet(dataSetType);
      if (!isReplaced)
        writeDataSet(blockOf(result, cells[blockIds_.ofLeaves[number]], blocks_[number]), *grid);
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

void noteLeftOut(std::size_t cells, std::size_t corners) {
  if (cells > 0) note("Tetrascope left out " + describeOthers(cells, corners) + ".");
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
