#include "Core/Hierarchy/Patches/BuildPatches.h"

#include "Core/Hierarchy/Patches/LevelBuilder.h"

namespace tetrascope {

std::shared_ptr<const Hierarchy> buildPatches(const TetMesh& mesh, const Seams& seams,
                                              HierarchyInfo info, const HierarchyOptions& options,
                                              const Progress& progress) {
  const auto store = std::make_shared<MemoryStore>();
  HierarchyDraft draft{{std::move(info), {}}, *store};
  newVertexIds(draft.info, mesh.points.size());
  LevelBuilder(mesh, {allIndices(mesh.points.size()), {}}, seams, options, draft)
      .buildAll(progress);
  return std::make_shared<PatchHierarchy>(std::move(draft.info), store);
}

}  // namespace tetrascope
