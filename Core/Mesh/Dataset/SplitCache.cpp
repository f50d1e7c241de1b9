#include "Core/Mesh/Dataset/SplitCache.h"

#include <algorithm>

namespace tetrascope {
namespace {

Dataset meshesOf(const Dataset& dataset) {
  Dataset meshes;
  meshes.isAdaptive = dataset.isAdaptive;
  for (const DataBlock& block : dataset.blocks) {
    std::ranges::copy_if(
        block.arrays,
        std::back_inserter(meshes.blocks.emplace_back(DataBlock{block.mesh, {}}).arrays),
        [](const Array& array) { return array.name == kGhostArray; });
  }
  return meshes;
}

bool areEqual(const Dataset& first, const Dataset& second) {
  return first.isAdaptive == second.isAdaptive &&
         std::ranges::equal(first.blocks, second.blocks,
                            [](const DataBlock& a, const DataBlock& b) {
                              return *a.mesh == *b.mesh && a.arrays == b.arrays;
                            });
}

}  // namespace

DatasetSplit SplitCache::split(Dataset dataset) {
  Dataset meshes = meshesOf(dataset);
  if (record_ && areEqual(meshes, meshes_)) {
    RepeatedSplit repeated = repeatSplit(dataset, *record_);
    repeated.tangled = tangled_;
    hasRepeated_ = !repeated.hidesJump;
    if (hasRepeated_) return repeated;
  }
  *this = {};
  DatasetSplit split = splitDataset(std::move(dataset));
  if (split.followsPattern) return split;
  record_ = recordSplit(meshes, split);
  meshes_ = std::move(meshes);
  tangled_ = split.tangled;
  return split;
}

}  // namespace tetrascope
