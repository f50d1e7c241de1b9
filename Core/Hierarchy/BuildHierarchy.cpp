#include "Core/Hierarchy/BuildHierarchy.h"

#include "Core/Hierarchy/LevelBuilder.h"

namespace tetrascope {
namespace {

class MemoryStore : public PatchStore, public PatchSink {
 public:
  void add(std::span<const std::shared_ptr<const Patch>> patches) override {
    patches_.insert(patches_.end(), patches.begin(), patches.end());
  }
  bool isInMemory() const override { return true; }
  std::shared_ptr<const Patch> load(Index patch,
                                    std::span<const std::size_t> /*arrays*/) const override {
    return patches_[patch];
  }

 private:
  std::vector<std::shared_ptr<const Patch>> patches_;
};

std::shared_ptr<const Hierarchy> buildWelded(const TetMesh& mesh, const Seams& seams,
                                             const HierarchyOptions& options,
                                             const Progress& progress) {
  const auto store = std::make_shared<MemoryStore>();
  Draft draft{
      {mesh.arrayInfos(), channelsOf(mesh.arrays, numericArrays(mesh.arrays), Magnitudes::Include),
       mesh.singlePrecision, options.collapse.arrays, options.tetrahedraPerSegment},
      *store};
  newVertexIds(draft.info, mesh.points.size());
  LevelBuilder(mesh, {allIndices(mesh.points.size()), {}}, seams, options, draft)
      .buildAll(progress);
  return std::make_shared<Hierarchy>(std::move(draft.info), store);
}

}  // namespace

std::shared_ptr<const Hierarchy> buildHierarchy(const TetMesh& mesh,
                                                const HierarchyOptions& options,
                                                const Progress& progress) {
  checkSegmentSize(options.tetrahedraPerSegment);
  if (mesh.cells.empty())
    return std::make_shared<Hierarchy>(HierarchyInfo{}, std::make_shared<MemoryStore>());
  if (const auto welded = weldParts(mesh))
    return buildWelded(welded->mesh, welded->seams, options, progress);
  return buildWelded(mesh, {}, options, progress);
}

}  // namespace tetrascope
