#include "Core/Rendering/Surfaces/PatchBoundaries.h"

#include "Core/Base/IndicesWhere.h"
#include "Core/Mesh/StarMatching.h"
#include "Core/Mesh/Weld.h"

namespace tetrascope {
namespace {

/// A patch's faces without a neighbour in it, and a hash of each one's positions.
struct OpenFaces {
  std::vector<Index> numbers;
  std::vector<std::uint64_t> keys;
};

OpenFaces openFacesOf(const TetMesh& mesh) {
  const std::vector<Neighbours> neighbours =
      neighboursByStars(mesh.cells, vertexStars(mesh.cells, mesh.points.size()));
  OpenFaces open;
  open.numbers = indicesWhere(4 * mesh.cells.size(),
                              [&](Index face) { return neighbours[face / 4][face % 4] == kNone; });
  for (const Index face : open.numbers) {
    std::uint64_t& key = open.keys.emplace_back();
    for (const Index point : oppositeFace(mesh.cells, face))
      key += mixBits(hashOf(mesh.points[point]));
  }
  return open;
}

/// Counts some keys up to 2, in a hash table with linear probing.
class KeyCounts {
 public:
  explicit KeyCounts(std::size_t most)
      : keys_(std::bit_ceil(2 * most + 1)), counts_(keys_.size()) {}

  void add(std::uint64_t key) {
    const std::size_t slot = slotOf(key);
    keys_[slot] = key;
    counts_[slot] = counts_[slot] == 0 ? 1 : 2;
  }
  void addIfPresent(std::uint64_t key) {
    if (std::uint8_t& count = counts_[slotOf(key)]; count > 0) count = 2;
  }
  bool isUnique(std::uint64_t key) const { return counts_[slotOf(key)] == 1; }

 private:
  std::size_t slotOf(std::uint64_t key) const {
    std::size_t slot = key & (keys_.size() - 1);
    while (counts_[slot] > 0 && keys_[slot] != key) slot = (slot + 1) & (keys_.size() - 1);
    return slot;
  }

  std::vector<std::uint64_t> keys_;
  std::vector<std::uint8_t> counts_;
};

}  // namespace

bool PatchBoundaries::learn(std::span<const Index> cut,
                            const std::function<std::shared_ptr<const Patch>(Index)>& load) {
  std::vector<Index> fresh;
  std::ranges::copy_if(cut, std::back_inserter(fresh),
                       [&](Index patch) { return !entries_.contains(patch); });
  if (fresh.empty()) return false;
  std::vector<OpenFaces> open(fresh.size());
  parallelTasks(fresh.size(), [&](std::size_t i) { open[i] = openFacesOf(load(fresh[i])->mesh); });

  std::size_t faceCount = 0;
  for (const OpenFaces& faces : open) faceCount += faces.keys.size();
  KeyCounts counts(faceCount);
  for (const OpenFaces& faces : open) {
    for (const std::uint64_t key : faces.keys) counts.add(key);
  }
  for (const Index patch : cut) {
    const auto known = entries_.find(patch);
    if (known == entries_.end()) continue;
    for (const std::uint64_t key : known->second.innerKeys) counts.addIfPresent(key);
  }

  hasBoundary_.resize(std::max<std::size_t>(hasBoundary_.size(), std::ranges::max(fresh) + 1));
  for (std::size_t i = 0; i < fresh.size(); ++i) {
    Entry& entry = entries_[fresh[i]];
    for (std::size_t face = 0; face < open[i].keys.size(); ++face) {
      if (counts.isUnique(open[i].keys[face])) {
        entry.boundaryFaces.push_back(open[i].numbers[face]);
      } else {
        entry.innerKeys.push_back(open[i].keys[face]);
      }
    }
    hasBoundary_[fresh[i]] = !entry.boundaryFaces.empty();
  }
  return true;
}

void PatchBoundaries::keepOnly(std::span<const Index> patches) {
  std::erase_if(entries_, [&](const auto& entry) {
    return !std::ranges::binary_search(patches, entry.first);
  });
}

}  // namespace tetrascope
