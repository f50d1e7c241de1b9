#include "Core/Rendering/VolumeScene.h"

#include <algorithm>
#include <utility>

#include "Core/Base/Parallel.h"
#include "Core/Platform/Memory.h"

namespace tetrascope {
namespace {

/// After joining more cells than this, it is worth the time to return freed memory to the system.
constexpr std::size_t kLargeList = 500'000;

class WholeMeshCut : public ViewDependentCut {
 public:
  explicit WholeMeshCut(std::shared_ptr<const Patch> mesh) : mesh_(std::move(mesh)) {}

  void setAppearance(const Appearance& /*appearance*/) override {}
  FrameCut choose(FrameKind /*kind*/, const View& /*view*/, const ViewGoal& /*goal*/) override {
    return {{0}, {0}};
  }
  std::shared_ptr<const Patch> load(Index /*patch*/) override { return mesh_; }

 private:
  std::shared_ptr<const Patch> mesh_;
};

}  // namespace

std::size_t VolumeScene::Frame::cellCount() const {
  std::size_t count = 0;
  for (const auto& part : parts) count += part->geometry->cells.size();
  return count;
}

VolumeScene::VolumeScene(std::shared_ptr<const Hierarchy> hierarchy, const Appearance& appearance,
                         GeometryCache& geometry)
    : hierarchy_(std::move(hierarchy)),
      geometry_(geometry),
      unitFrame_(hierarchy_->box()),
      viewCut_(newViewDependentCut(*hierarchy_, appearance)) {
  setAppearance(appearance);
}

VolumeScene::VolumeScene(std::shared_ptr<const Patch> mesh, const Box& box, Appearance appearance,
                         GeometryCache& geometry)
    : appearance_(std::move(appearance)),
      geometry_(geometry),
      unitFrame_(box),
      viewCut_(std::make_unique<WholeMeshCut>(std::move(mesh))) {}

void VolumeScene::setAppearance(const Appearance& appearance) {
  if (appearance == appearance_) return;
  viewCut_->setAppearance(appearance);
  appearance_ = appearance;
  frames_ = {};
}

void VolumeScene::setClipRegion(const ConvexRegion& clipRegion) {
  if (clipRegion == clipRegion_) return;
  clipRegion_ = clipRegion;
  viewCut_->setClipRegion(clipRegion);
  frames_ = {};
}

const VolumeScene::Frame& VolumeScene::prepare(FrameKind kind, const View& view,
                                               const ViewGoal& goal) {
  Frame& frame = frames_[static_cast<int>(kind)];
  FrameCut cut = viewCut_->choose(kind, view, goal);
  if (!frame.list || cut.drawn != frame.cut.drawn) {
    frame.list.reset();
    std::vector<std::shared_ptr<const DrawPart>> parts(cut.drawn.size());
    parallelTasks(parts.size(), [&](std::size_t i) { parts[i] = partOf(cut.drawn[i]); });
    frame.parts = std::move(parts);
  }
  frame.cut = std::move(cut);
  if (frame.list) return frame;
  frame.list = join(frame.parts);
  geometry_.dropUnused();
  // Lists of ever-changing sizes leave holes in the heap that are as large as themselves.
  if (frame.parts.size() > 1 && frame.list->cells.size() > kLargeList) releaseFreedMemory();
  return frame;
}

const Outline& VolumeScene::outline(FrameKind kind) {
  const std::vector<Index>& patches = frames_[static_cast<int>(kind)].cut.all;
  Boundary& boundary = boundaries_[static_cast<int>(kind)];
  if (boundary.outline && boundary.patches == patches) return *boundary.outline;
  std::vector<std::shared_ptr<const TriMesh>> parts(patches.size());
  parallelTasks(parts.size(), [&](std::size_t i) {
    const auto known = boundary.openFaces.find(patches[i]);
    parts[i] = known != boundary.openFaces.end()
                   ? known->second
                   : std::make_shared<TriMesh>(openFacesOf(viewCut_->load(patches[i])->mesh));
  });
  boundary.openFaces.clear();
  for (std::size_t i = 0; i < parts.size(); ++i) boundary.openFaces[patches[i]] = parts[i];
  boundary.patches = patches;
  return boundary.outline.emplace(parts);
}

/// A patch's part, reused from either kind of frame if possible.
std::shared_ptr<const DrawPart> VolumeScene::partOf(Index patch) {
  for (const Frame& frame : frames_) {
    const auto known = std::ranges::lower_bound(frame.cut.drawn, patch);
    if (known != frame.cut.drawn.end() && *known == patch)
      return frame.parts[known - frame.cut.drawn.begin()];
  }
  const auto loaded = viewCut_->load(patch);
  return std::make_shared<const DrawPart>(shownCells(loaded->mesh,
                                                     geometry_.geometryOf(*loaded, unitFrame_),
                                                     unitFrame_, appearance_, clipRegion_));
}

}  // namespace tetrascope
