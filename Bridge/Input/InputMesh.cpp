#include "Bridge/Input/InputMesh.h"

#include <vtkCompositeDataIterator.h>
#include <vtkDataObjectTypes.h>
#include <vtkFieldData.h>
#include <vtkInformation.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkPointSet.h>
#include <vtkPolyData.h>

#include "Bridge/Input/BlockIds.h"
#include "Bridge/Input/CellCentres.h"
#include "Bridge/Input/ReadDataset.h"
#include "Bridge/Input/ReadSurface.h"
#include "Bridge/Output/WriteDataSet.h"
#include "Bridge/Versions.h"
#include "Core/Mesh/Dataset/JoinedArrays.h"
#include "Core/Mesh/Dataset/SplitCache.h"
#include "Core/Partition/DistributedSplit.h"
#include "Core/Partition/RefinedCells.h"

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

vtkSmartPointer<vtkPointSet> newDataSet(int type) {
  return vtk::TakeSmartPointer(vtkPointSet::SafeDownCast(vtkDataObjectTypes::NewDataObject(type)));
}

bool isPiece(vtkDataObject& input) {
  vtkInformation& made = *input.GetInformation();
  return made.Has(vtkDataObject::DATA_NUMBER_OF_PIECES()) != 0 &&
         made.Get(vtkDataObject::DATA_NUMBER_OF_PIECES()) > 1;
}

AppendedBlocks<4> readTetrahedra(vtkDataObject& input, const Communicator& comm,
                                 const Reading& reading) {
  const auto readOwn = [&] {
    Dataset dataset = readDataset(input);
    flagRefinedCells(comm, dataset);
    return dataset;
  };
  DatasetSplit split;
  if (!comm.isSingleRank()) {
    split = splitDistributed(comm, readOwn);
  } else if (reading.cache != nullptr && !isPiece(input)) {
    split = reading.cache->split(readOwn());
  } else {
    split = splitDataset(readOwn(), {.isWhole = !isPiece(input)});
  }
  std::optional<Array> centres;
  if (reading.addsCentres) centres = centresOf(leavesOf(input), split);
  AppendedBlocks<4> blocks = appendedBlocksOf(std::move(split));
  blocks.centres = std::move(centres);
  return blocks;
}

AppendedBlocks<3> readTriangles(vtkDataObject& input, const Communicator& comm) {
  AppendedBlocks<3> blocks;
  TriMesh& mesh = blocks.mesh;
  std::vector<ArrayInfo> joined;
  std::vector<BlockValues> values;
  mesh.singlePrecision = true;
  for (vtkDataSet* leaf : leavesOf(input)) {
    Triangulated block = leaf != nullptr ? readSurface(*leaf) : Triangulated();
    TriMesh& part = block.mesh;
    blocks.leftOut += block.leftOut;
    blocks.counts.push_back(part.cells.size());
    blocks.blockArrays.push_back(part.cells.empty() ? std::vector<ArrayInfo>() : part.arrayInfos());
    if (part.cells.empty()) continue;
    // A strip is a way to list triangles, and counts as those.
    auto* polygons = vtkPolyData::SafeDownCast(leaf);
    blocks.inputCells += polygons != nullptr && polygons->GetNumberOfStrips() > 0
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
  return blocks;
}

}  // namespace

template <std::size_t N>
JoinedMesh<N> readJoinedMesh(vtkDataObject& input, const Communicator& comm,
                             const std::string& role, const Reading& reading) {
  auto* composite = vtkCompositeDataSet::SafeDownCast(&input);
  if (composite == nullptr && input.IsA("vtkDataSet") == 0)
    throw Error("The " + role + " is a " + input.GetClassName() + ", not a mesh.");
  AppendedBlocks<N> blocks;
  if constexpr (N == 4) {
    blocks = readTetrahedra(input, comm, reading);
  } else {
    blocks = readTriangles(input, comm);
  }
  std::optional<BlockIds> ids;
  if (composite != nullptr) ids = blockIdsOf(*composite, blocks.counts.size(), comm);
  return {std::move(blocks), std::move(ids), comm, messagesOf(input), role};
}

template <std::size_t N>
void writeLike(vtkDataObject& input, const JoinedMesh<N>& joined, const Mesh<N>& result,
               vtkDataObject& output, int dataSetType, const Replacements& replacements) {
  const typename JoinedMesh<N>::Restored restored(joined, result);
  auto* composite = vtkCompositeDataSet::SafeDownCast(&input);
  if (composite == nullptr) {
    writeDataSet(restored.whole(), *vtkPointSet::SafeDownCast(&output));
  } else {
    auto& tree = *vtkCompositeDataSet::SafeDownCast(&output);
    const bool sameStructure = tree.GetDataObjectType() == composite->GetDataObjectType();
    if (sameStructure) tree.CopyStructure(composite);
    unsigned next = 0;
    forEachLeaf(*composite, [&](vtkCompositeDataIterator& at, vtkDataSet* block) {
      const unsigned number = next++;
      if (block == nullptr) return;
      const Index id = joined.blockIds().ofLeaves[number];
      const bool isReplaced = replacements.contains(id);
      const auto grid = isReplaced ? replacements.at(id) : newDataSet(dataSetType);
      if (!isReplaced) writeDataSet(restored.block(number), *grid);
      grid->GetFieldData()->PassData(block->GetFieldData());
      if (sameStructure) {
        tree.SetDataSet(&at, grid);
      } else {
        vtkMultiBlockDataSet::SafeDownCast(&tree)->SetBlock(number, grid);
      }
    });
  }
  output.GetFieldData()->PassData(input.GetFieldData());
}

template JoinedMesh<3> readJoinedMesh(vtkDataObject&, const Communicator&, const std::string&,
                                      const Reading&);
template JoinedMesh<4> readJoinedMesh(vtkDataObject&, const Communicator&, const std::string&,
                                      const Reading&);
template void writeLike(vtkDataObject&, const JoinedMesh<3>&, const Mesh<3>&, vtkDataObject&, int,
                        const Replacements&);
template void writeLike(vtkDataObject&, const JoinedMesh<4>&, const Mesh<4>&, vtkDataObject&, int,
                        const Replacements&);

std::vector<vtkDataSet*> leavesOf(vtkDataObject& input) {
  auto* composite = vtkCompositeDataSet::SafeDownCast(&input);
  if (composite == nullptr) return {vtkDataSet::SafeDownCast(&input)};
  std::vector<vtkDataSet*> leaves;
  forEachLeaf(*composite,
              [&](vtkCompositeDataIterator& /*at*/, vtkDataSet* leaf) { leaves.push_back(leaf); });
  return leaves;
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
  if (treeOf(input) != nullptr) return vtk::TakeSmartPointer(input->NewInstance());
  return vtkSmartPointer<vtkMultiBlockDataSet>::New();
}

}  // namespace tetrascope
