#include "Core/Rendering/Surfaces/SurfaceScene.h"

#include <utility>

#include "Core/Base/Parallel.h"
#include "Core/Mesh/Weld.h"

namespace tetrascope {

SurfaceScene::SurfaceScene(const std::shared_ptr<const Hierarchy>& hierarchy)
    : hierarchy_(std::dynamic_pointer_cast<const PatchHierarchy>(hierarchy)),
      unitFrame_(hierarchy->box()) {
  if (!hierarchy_) mesh_ = std::make_shared<const Patch>(Patch{hierarchy->original(), {}});
}

SurfaceScene::SurfaceScene(std::shared_ptr<const Patch> mesh, const Box& box, SurfaceScene* before)
    : mesh_(std::move(mesh)), meshHash_(hashOfGeometry(mesh_->mesh)), unitFrame_(box) {
  if (before == nullptr || before->meshHash_ != meshHash_) return;
  boundaries_ = std::move(before->boundaries_);
  firstCoincident_ = std::move(before->firstCoincident_);
}

bool SurfaceScene::setContent(const SurfaceContent& content) {
  if (content == content_ && (mesh_ || cut_)) return false;
  if (hierarchy_) {
    if (!cache_ || content.arrays() != content_.arrays())
      cache_ = std::make_unique<PatchCache>(hierarchy_->store(), content.arrays());
    cut_.emplace(*hierarchy_, content);
  }
  content_ = content;
  states_ = {};
  return true;
}

void SurfaceScene::setCacheSize(std::size_t bytes) {
  if (cache_) cache_->setCapacity(bytes);
}

// Only a patch's cells tell whether it has a part of the boundary, whose errors then count. So the
// cut is selected again until it has no new patches, which takes a round for each level.
FrameCut SurfaceScene::choose(FrameKind kind, const View& view, const SurfaceGoal& goal) {
  State& state = states_[static_cast<int>(kind)];
  state.goal.clip = goal.clip;
  if (std::exchange(state.goal, goal) != goal) state.chosen.clear();
  const auto loadOne = [&](Index patch) { return load(patch); };
  FrameCut cut{{0}, {0}};
  do {
    if (cut_) cut = cut_->choose(view, goal, boundaries_, state.chosen);
  } while (content_.showsBoundary && boundaries_.learn(cut.all, loadOne));
  state.chosen = cut.all;
  std::vector<Index> inUse;
  std::ranges::set_union(states_[0].chosen, states_[1].chosen, std::back_inserter(inUse));
  boundaries_.keepOnly(inUse);
  return cut;
}

std::vector<std::shared_ptr<const Patch>> SurfaceScene::loadAll(std::span<const Index> patches) {
  std::vector<std::shared_ptr<const Patch>> loaded(patches.size());
  parallelTasks(loaded.size(), [&](std::size_t i) { loaded[i] = load(patches[i]); });
  return loaded;
}

SurfaceMesh SurfaceScene::extract(const FrameCut& cut, const ConvexRegion& rankRegion) {
  const SurfaceExtractor extractor(unitFrame_, content_.colouring);
  std::vector<SurfaceMesh> parts(content_.showsBoundary ? cut.all.size() : 0);
  parallelTasks(parts.size(), [&](std::size_t i) {
    const Index patch = cut.all[i];
    if (boundaries_.isKnownToHaveBoundary(patch) &&
        (mesh_ || rankRegion.mayIntersect(hierarchy_->patches[patch].box)))
      parts[i] = extractor.faces(load(patch)->mesh, boundaries_.facesOf(patch));
  });
  if (content_.levels.empty()) return concatenate(parts);
  if (!firstCoincident_)
    firstCoincident_ = mesh_ ? firstCoincidentPoints(mesh_->mesh.points) : std::vector<Index>();
  // Every rank takes all patches, so that their means and gradients agree.
  parts.push_back(extractor.isosurfaces(loadAll(cut_ ? cut_->crossedAmong(cut.all) : cut.all),
                                        *content_.isoChannel, content_.levels, *firstCoincident_));
  return parts.size() == 1 ? std::move(parts[0]) : concatenate(parts);
}

SurfaceMesh SurfaceScene::clipped(const State& state, const ConvexRegion& clip,
                                  const ConvexRegion& rankRegion) {
  std::array<SurfaceMesh, 2> parts{*state.unclipped, {}};
  tetrascope::clip(parts[0], clip, unitFrame_);
  if (content_.showsClippedFaces()) {
    std::vector<Index> patches = state.frame.cut.all;
    std::erase_if(patches, [&](Index patch) {
      return !mesh_ && !clip.mayCut(hierarchy_->patches[patch].box);
    });
    parts[1] =
        SurfaceExtractor(unitFrame_, content_.colouring).clippedFaces(loadAll(patches), clip);
  }
  SurfaceMesh mesh = concatenate(parts);
  tetrascope::clip(mesh, rankRegion, unitFrame_);
  return mesh;
}

const SurfaceScene::Frame& SurfaceScene::prepare(FrameKind kind, const View& view,
                                                 const SurfaceGoal& goal,
                                                 const ConvexRegion& rankRegion) {
  State& state = states_[static_cast<int>(kind)];
  Frame& frame = state.frame;
  const FrameCut cut = choose(kind, view, goal);
  const ConvexRegion region = goal.clip.intersectedWith(rankRegion);
  if (const State& other = states_[1 - static_cast<int>(kind)];
      other.frame.mesh && other.frame.cut.all == cut.all && other.region == region) {
    state.unclipped = other.unclipped;
    state.region = region;
    frame = other.frame;
  }
  const bool isNew = !frame.mesh || cut.all != frame.cut.all ||
                     (!rankRegion.sides.empty() && region != state.region);
  frame.cut = cut;
  frame.cellCount = mesh_ ? mesh_->mesh.cells.size() : hierarchy_->cellCount(cut.drawn);
  if (!isNew && region == state.region) return frame;
  frame.mesh.reset();
  if (isNew) state.unclipped = std::make_shared<const SurfaceMesh>(extract(cut, rankRegion));
  state.region = region;
  frame.mesh = region.sides.empty()
                   ? state.unclipped
                   : std::make_shared<const SurfaceMesh>(clipped(state, goal.clip, rankRegion));
  return frame;
}

}  // namespace tetrascope
