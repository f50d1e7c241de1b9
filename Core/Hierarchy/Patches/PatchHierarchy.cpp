#include "Core/Hierarchy/Patches/PatchHierarchy.h"

#include <set>
#include <utility>

#include "Core/Base/Error.h"
#include "Core/Hierarchy/Patches/Assemble.h"
#include "Core/Hierarchy/Patches/PatchCut.h"
#include "Core/Spatial/CountingSort.h"

namespace tetrascope {

PatchHierarchy::PatchHierarchy(PatchDirectory directory, std::shared_ptr<const PatchStore> store)
    : Hierarchy(directory), PatchDag(std::move(directory)), store_(std::move(store)) {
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

std::size_t PatchHierarchy::cellCount(std::span<const Index> patchNumbers) const {
  std::size_t count = 0;
  for (const Index patch : patchNumbers) count += patches[patch].cellCount;
  return count;
}

void PatchHierarchy::forEachOriginalPiece(std::size_t cells,
                                          const std::function<void(TetMesh)>& take,
                                          const Progress& progress) const {
  const auto finest = finestPatches();
  if (finest.empty()) return;
  const auto count = static_cast<double>(finest.size());
  const std::size_t each = 1 + finest.size() * cells / originalCellCount();
  for (std::size_t first = 0; first < finest.size(); first += each) {
    const std::size_t end = std::min(first + each, finest.size());
    take(assemble(
        *this, finest.subspan(first, end - first),
        progress.part(static_cast<double>(first) / count, static_cast<double>(end) / count)));
  }
}

std::vector<Vec3> densitySamplesOf(const PatchHierarchy& hierarchy,
                                   std::span<const Index> patches) {
  const std::size_t stride = 1 + hierarchy.cellCount(patches) / Hierarchy::kDensitySampleCount;
  std::vector<Vec3> points;
  std::size_t cells = 0;
  for (const Index number : patches) {
    const Box& box = hierarchy.patches[number].box;
    for (cells += hierarchy.patches[number].cellCount; points.size() * stride < cells;) {
      Vec3& point = points.emplace_back();
      for (int axis = 0; axis < 3; ++axis)
        point[axis] = box.low[axis] +
                      box.size()[axis] *
                          std::ldexp(static_cast<double>(mixBits(3 * points.size() + axis)), -64);
    }
  }
  return points;
}

std::vector<Vec3> PatchHierarchy::densitySamples() const {
  return densitySamplesOf(*this, finestPatches());
}

std::unique_ptr<Cut> PatchHierarchy::newModelCut() const {
  return std::make_unique<PatchCut>(*this);
}

Array PatchHierarchy::valueSample(std::size_t array) const {
  constexpr std::size_t kSampledPatches = 8;
  const auto finest = finestPatches();
  std::set<Index> chosen;
  for (std::size_t i = 0; i < finest.size(); i += 1 + finest.size() / kSampledPatches)
    chosen.insert(finest[i]);
  const std::size_t channel = findChannel(array, kMagnitude);
  const auto reach = [&](Index patch) {
    const Range& range = patches[patch].histograms[channel].range;
    return std::max(-range.low, range.high);
  };
  if (!finest.empty()) chosen.insert(std::ranges::max(finest, {}, reach));
  Array sample(arrays[array], 0);
  for (const Index number : chosen) {
    const auto patch = store_->load(number, {&array, 1});
    std::ranges::copy(patch->mesh.arrays[array].bytes, std::back_inserter(sample.bytes));
  }
  return sample;
}

}  // namespace tetrascope
