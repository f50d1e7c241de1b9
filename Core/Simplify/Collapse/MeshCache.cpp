#include "Core/Simplify/Collapse/MeshCache.h"

namespace tetrascope {

CellLocator locatorOf(const TetMesh& mesh, MeshCache* cache) {
  if (cache == nullptr) return CellLocator(mesh);
  if (const std::uint64_t hash = hashOfGeometry(mesh); !cache->topology || hash != cache->meshHash)
    *cache = {.meshHash = hash,
              .topology = CellLocator(mesh).topology(),
              .keepsResult = cache->keepsResult};
  return {mesh, cache->topology};
}

}  // namespace tetrascope
