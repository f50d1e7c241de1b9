#include "Core/Hierarchy/Vertices/VertexForest.h"

#include <utility>

#include "Core/Base/DisjointSets.h"
#include "Core/Base/Error.h"
#include "Core/Base/Groups.h"

namespace tetrascope {

VertexForest::VertexForest(Index leafCount, std::span<const Index> removedSlots)
    : leafCount_(leafCount), roots_(allIndices(leafCount)) {
  // Union-find over the slots gives the nearest one in use below a removed slot.
  std::vector<Index> mergedInto = roots_;
  updates_.reserve(removedSlots.size());
  for (const Index removed : removedSlots) {
    if (removed == 0 || removed >= leafCount || roots_[removed] == kNone)
      throw Error("the collapses do not form a hierarchy");
    const Index kept = mergedInto[removed] = rootOf(mergedInto, removed - 1);
    const Index vertex = vertexCount();
    const Update update{kept, std::exchange(roots_[kept], vertex),
                        std::exchange(roots_[removed], kNone)};
    for (const Index child : {update.left, update.right}) {
      if (!isLeaf(child)) updates_[updateOf(child)].parent = vertex;
    }
    updates_.push_back(update);
  }
  std::erase(roots_, kNone);
  roots_.shrink_to_fit();
}

}  // namespace tetrascope
