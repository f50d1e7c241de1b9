#include "Core/Hierarchy/Hierarchy.h"

#include <utility>

#include "Core/Support/Error.h"

namespace tetrascope {

Hierarchy::Hierarchy(HierarchyInfo info, std::shared_ptr<const PatchStore> store)
    : HierarchyInfo(std::move(info)), store_(std::move(store)) {
  const auto require = [](bool sound) {
    if (!sound) throw Error("the patches do not form a hierarchy");
  };
  require(nodeCount <= patches.size());
  for (const PatchInfo& patch : patches) {
    require(patch.consumer == kNone || patch.consumer < nodeCount);
    require(patch.producer == kNone || patch.producer < std::min(patch.consumer, nodeCount));
    box_.add(patch.box);
  }
  inputs_ = groupIndices(patches.size(), nodeCount + 1,
                         [&](Index i) { return std::min(patches[i].consumer, nodeCount); });
  outputs_ = groupIndices(patches.size(), nodeCount + 1,
                          [&](Index i) { return std::min(patches[i].producer, nodeCount); });
  for (Index node = 0; node < nodeCount; ++node)
    require(!inputs(node).empty() && !outputs(node).empty());
}

std::size_t Hierarchy::cellCount(std::span<const Index> patchNumbers) const {
  std::size_t count = 0;
  for (const Index patch : patchNumbers) count += patches[patch].cellCount;
  return count;
}

std::size_t Hierarchy::findChannel(std::size_t array, int component) const {
  const ArrayInfo& info = arrays[array];
  if (!info.dictionary.empty())
    throw Error("The array '" + info.name + "' holds text, not numbers.");
  for (std::size_t i = 0; i < channels.size(); ++i) {
    if (channels[i].array == array && (info.components == 1 || channels[i].component == component))
      return i;
  }
  throw Error("The array '" + info.name + "' has no component " + std::to_string(component) + ".");
}

}  // namespace tetrascope
