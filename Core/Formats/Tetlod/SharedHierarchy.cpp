#include "Core/Formats/Tetlod/SharedHierarchy.h"

#include "Core/Formats/Tetlod/CellCodec.h"
#include "Core/Formats/Tetlod/PatchCodec.h"
#include "Core/Formats/Tetlod/PatchReferences.h"
#include "Core/Hierarchy/BuildHierarchy.h"
#include "Core/Hierarchy/Patches/SelectArrays.h"
#include "Core/Mesh/IndexArray.h"
#include "Core/Simplify/StepSums.h"
#include "Core/Spatial/CountingSort.h"

namespace tetrascope {
namespace {

/// Has an array follow its points or cells through the build, with no errors measured, as text
/// does.
void leaveUnmeasured(ArrayInfo& array) {
  array.isLabel = true;
  array.dictionary = {""};
}

/// Replaces the steering arrays by their StepSums.
void steerByAllSteps(const InputFile& file, std::span<const StepRecord> steps,
                     PieceDecoder& decoder, WholeStep& first) {
  CollapseOptions& options = first.options.collapse;
  const std::vector<std::string> named = std::exchange(options.arrays, {});
  const auto steers = [&](const ArrayInfo& array) {
    return array.name != options.regionArray && array.dictionary.empty() &&
           (named.empty() ? !array.isLabel : std::ranges::count(named, array.name) > 0);
  };
  std::vector<StepSums> sums(first.dataset.blocks.size());
  const std::size_t count = std::min(kSampledSteps, steps.size());
  for (std::size_t sample = 0; sample < count; ++sample) {
    const StepRecord& step = steps[sampledStep(sample, count, steps.size())];
    const Dataset dataset = readWholeStep(file, step, steers, decoder).dataset;
    for (std::size_t block = 0; block < sums.size(); ++block) {
      for (const Array& array : dataset.blocks.at(block).arrays) {
        if (steers(array)) sums[block].add(array, sample);
      }
    }
  }
  for (std::size_t block = 0; block < sums.size(); ++block) {
    // The first step's point arrays stay, since they decide which points can be welded.
    std::vector<Array>& arrays = first.dataset.blocks[block].arrays;
    std::erase_if(arrays, [&](const Array& array) {
      return array.association == Association::Cells && array.name != options.regionArray &&
             array.name != kGhostArray;
    });
    std::ranges::copy(sums[block].sums(), std::back_inserter(arrays));
  }
}

/// The ids and patches that the finest cells have got. Their sources are their own numbers.
FinestLevel finestLevelOf(const PatchHierarchy& hierarchy, const TetMesh& split,
                          std::vector<Index>& patchOfCell) {
  FinestLevel level;
  level.vertexIds.resize(split.points.size());
  patchOfCell.resize(split.cells.size());
  for (const Index number : hierarchy.finestPatches()) {
    const auto patch = hierarchy.store().load(number, {});
    const std::vector<Index> sources = indicesIn(patch->mesh.arrays.back());
    for (std::size_t cell = 0; cell < sources.size(); ++cell) {
      patchOfCell[sources[cell]] = number;
      for (int slot = 0; slot < 4; ++slot)
        level.vertexIds[split.cells[sources[cell]][slot]] =
            patch->vertexIds[patch->mesh.cells[cell][slot]];
    }
  }
  return level;
}

/// Writes the coarse patches' geometry, point values and sources, or if there is a `finest` level,
/// references to that. All other blocks are empty.
Block writeCoarseLevels(RecordWriter& file, const PatchHierarchy& hierarchy,
                        const CellLocator* finest) {
  std::vector<std::size_t> stored;
  for (std::size_t array = 0; array < hierarchy.arrays.size(); ++array) {
    if ((hierarchy.arrays[array].association == Association::Points && finest == nullptr) ||
        array + 1 == hierarchy.arrays.size())
      stored.push_back(array);
  }
  std::vector<Index> numbers = allIndices(hierarchy.patches.size());
  std::erase_if(numbers, [&](Index number) { return hierarchy.patches[number].producer == kNone; });
  std::vector<std::shared_ptr<const Patch>> coarse(numbers.size());
  parallelTasks(numbers.size(), [&](std::size_t i) {
    auto patch = std::make_shared<Patch>(*hierarchy.store().load(numbers[i], stored));
    std::vector<Array> all = std::exchange(patch->mesh.arrays, {});
    for (const std::size_t array : stored) patch->mesh.arrays.push_back(std::move(all[array]));
    if (finest != nullptr) replaceByReferences(*patch, *finest);
    coarse[i] = std::move(patch);
  });
  const std::vector<std::pair<Block, Bytes>> packed = packPatches(coarse);
  auto next = packed.begin();
  HierarchyWriter writer(file);
  for (const PatchInfo& patch : hierarchy.patches) {
    for (std::size_t block = 0; block < kGeometryBlocks + hierarchy.arrays.size(); ++block) {
      const bool isStored =
          patch.producer != kNone &&
          (block < kGeometryBlocks || std::ranges::count(stored, block - kGeometryBlocks) > 0);
      isStored ? writer.add(next->first, next->second) : writer.add({}, {});
      next += int{isStored};
    }
  }
  return writer.finish(PatchDirectory{hierarchy, hierarchy});
}

}  // namespace

void requireFit(bool fits) {
  if (!fits) throw Error("it is damaged: its hierarchy does not fit its mesh");
}

FinestLevel readFinestLevel(const InputFile& file, const Block& block,
                            const PatchDirectory& directory) {
  const Bytes bytes = readBlock(file, block);
  ByteReader reader(bytes);
  FinestLevel level;
  level.split = decodeSplitRecord(reader);
  level.vertexIds = decodeIndices(reader);
  const std::vector<Index> patchOfCell = decodeIndices(reader);
  requireFit(!patchOfCell.empty() && std::ranges::max(patchOfCell) < directory.patches.size());
  level.cellsOfPatches = groupIndices(patchOfCell.size(), directory.patches.size(),
                                      [&](Index cell) { return patchOfCell[cell]; });
  for (std::size_t number = 0; number < directory.patches.size(); ++number) {
    const PatchInfo& patch = directory.patches[number];
    requireFit(level.cellsOfPatches[number].size() ==
               (patch.producer == kNone ? patch.cellCount : 0));
  }
  return level;
}

std::optional<TetMesh> weldByIds(TetMesh split, std::span<const Index> vertexIds) {
  requireFit(vertexIds.size() == split.points.size());
  std::vector<Index> firsts;
  for (Index point = 0; point < vertexIds.size(); ++point) {
    requireFit(vertexIds[point] <= firsts.size());
    if (vertexIds[point] == firsts.size()) firsts.push_back(point);
    const Index first = firsts[vertexIds[point]];
    if (first != point &&
        (split.points[first] != split.points[point] || !sameValues(split.arrays, first, point)))
      return {};
  }
  if (firsts.size() == vertexIds.size()) return split;
  selectPoints(split, firsts);
  parallelEach(split.cells.size(), [&](std::size_t cell) {
    for (Index& vertex : split.cells[cell]) vertex = vertexIds[vertex];
  });
  return split;
}

WrittenHierarchy writeSharedHierarchy(RecordWriter& file, std::span<const StepRecord> steps,
                                      bool withValues, const Progress& progress) {
  WholeStep step;
  {
    const InputFile written(file.currentPath());
    PieceDecoder decoder;
    step = readWholeStep(written, steps[0], {}, decoder);
    if (!withValues) steerByAllSteps(written, steps, decoder, step);
  }
  Dataset meshes;
  for (const DataBlock& block : step.dataset.blocks) meshes.blocks.push_back({block.mesh, {}});
  DatasetSplit split = splitDataset(std::move(step.dataset));
  TetMesh& mesh = split.mesh;
  for (Array& array : mesh.arrays) {
    if (!withValues && !array.name.starts_with(StepSums::kPrefix)) leaveUnmeasured(array);
  }
  leaveUnmeasured(
      mesh.arrays.emplace_back(indexArray("", Association::Cells, allIndices(mesh.cells.size()))));
  step.options.proveBounds = withValues;
  // Only a single step's point values gain enough from new vertices to pay for their bytes.
  const bool isByReference = !withValues || !arraysOn(Association::Cells, mesh.arrays,
                                                      steeringArrays(mesh, step.options.collapse))
                                                 .empty();
  if (isByReference) step.options.collapse.placement = Placement::Endpoint;
  step.options.inheritedBounds = boundsOfJoined(step.options.inheritedBounds, mesh.arrayInfos());
  auto hierarchy =
      std::static_pointer_cast<const PatchHierarchy>(buildHierarchy(mesh, step.options, progress));

  WrittenHierarchy result{{}, {}, split.tangled};
  std::vector<Index> patchOfCell;
  const FinestLevel level = finestLevelOf(*hierarchy, mesh, patchOfCell);
  ByteWriter writer;
  encodeSplitRecord(recordSplit(meshes, split), writer);
  encodeIndices(level.vertexIds, writer);
  encodeIndices(patchOfCell, writer);
  const std::size_t sources = mesh.arrays.size() - 1;
  if (const auto welded = weldByIds(std::move(mesh), level.vertexIds)) {
    if (!withValues) hierarchy = selectArrays(hierarchy, {sources});
    Bytes bytes = std::move(writer).release();
    const Block packed = packTightly(bytes);
    const Block finest = file.add(packed, bytes);
    std::optional<CellLocator> locator;
    if (isByReference) locator.emplace(*welded).adjacency();
    result.shared = {steps[0].meshHash, finest,
                     writeCoarseLevels(file, *hierarchy, locator ? &*locator : nullptr), withValues,
                     isByReference};
  } else if (withValues) {
    result.own = writeHierarchy(file, *selectArrays(hierarchy, allIndices<std::size_t>(sources)));
  }
  return result;
}

}  // namespace tetrascope
