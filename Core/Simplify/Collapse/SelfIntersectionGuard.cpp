#include "Core/Simplify/Collapse/SelfIntersectionGuard.h"

#include <algorithm>

#include "Core/Base/Parallel.h"
#include "Core/Geometry/FanCollision.h"
#include "Core/Mesh/FaceMatcher.h"

namespace tetrascope {

void SelfIntersectionGuard::Patches::index() {
  std::vector<Box> boxes(all.size());
  std::ranges::transform(all, boxes.begin(), &BoundaryFaceSet::box);
  tree = Bvh(boxes);
}

const SelfIntersectionGuard::Patches& SelfIntersectionGuard::patches() const {
  building_.run([&] {
    const VertexTable& vertices = *round_.vertices;
    std::vector<std::uint8_t> onSurface(vertices.size());
    for (Index vertex = 0; vertex < vertices.size(); ++vertex)
      onSurface[vertex] =
          static_cast<std::uint8_t>(vertices[vertex].vertexClass != VertexClass::Interior);
    std::vector<std::vector<BoundaryFace>> faces(round_.segmentCount + 1);
    for (const auto& [a, b, c] : boundaryFaces(round_.cells, onSurface)) {
      const auto& segments = round_.segmentOfVertex;
      faces[std::min({segments[a], segments[b], segments[c]})].push_back(
          {{a, b, c}, {vertices.points()[a], vertices.points()[b], vertices.points()[c]}});
    }
    patches_.all.resize(faces.size());
    parallelTasks(faces.size(),
                  [&](std::size_t i) { patches_.all[i] = BoundaryFaceSet(std::move(faces[i])); });
    patches_.index();
  });
  return patches_;
}

bool SelfIntersectionGuard::moves(const Collapse& collapse) const {
  return collapse.drift > round_.rounding * round_.vertices->frame().scale;
}

bool SelfIntersectionGuard::sameLayer(Index vertex, const BoundaryFace& face) const {
  const auto& layers = round_.layerOfVertex;
  return layers.empty() || layers[vertex] == layers[face.vertices[0]];
}

void SelfIntersectionGuard::apply(std::span<const Collapse> log, BoundaryFaceSet& patch) const {
  for (const Collapse& collapse : log) patch.apply(collapse, moves(collapse));
}

bool SelfIntersectionGuard::SegmentGuard::admits(const CollapseLog& log, const Collapse& next) {
  if (!intersectionGuard_->moves(next)) return true;
  const Patches& patches = intersectionGuard_->patches();
  if (!own_) own_ = patches.all[segment_];
  intersectionGuard_->apply(std::span(log).subspan(std::exchange(applied_, log.size())), *own_);

  std::vector<Triangle> before;
  std::vector<Triangle> after;
  for (const BoundaryFace& face : own_->facesAt(next)) {
    before.push_back(face.corners);
    const BoundaryFace changed = collapsed(face, next);
    if (!repeatsVertex(changed.vertices)) after.push_back(changed.corners);
  }
  const FanCollision move(FanCollision::Of::Body, std::move(before), std::move(after),
                          next.position, intersectionGuard_->round_.rounding);
  std::vector<Triangle> others;
  const auto add = [&](const BoundaryFace& face) {
    if (!contains(face.vertices, next.kept) && !contains(face.vertices, next.removed) &&
        intersectionGuard_->sameLayer(next.kept, face))
      others.push_back(face.corners);
  };
  own_->forEachIn(move.box(), add);
  patches.forEachIn(move.box(), [&](std::size_t segment, const BoundaryFaceSet& patch) {
    if (segment != segment_) patch.forEachIn(move.box(), add);
  });
  return !move.collidesWith(others);
}

bool SelfIntersectionGuard::clashesWithEarlier(std::size_t segment, const Patches& ends) const {
  bool clashes = false;
  const BoundaryFaceSet& own = ends.all[segment];
  ends.forEachIn(own.box(), [&](std::size_t earlier, const BoundaryFaceSet& patch) {
    if (earlier >= segment) return;
    own.forEachIn(patch.box(), [&](const BoundaryFace& face) {
      if (!face.moved) return;
      patch.forEachIn(boundingBox(face.corners), [&](const BoundaryFace& other) {
        clashes = clashes || (other.moved && sameLayer(face.vertices[0], other) &&
                              !apart(face.corners, other.corners, -round_.rounding));
      });
    });
  });
  return clashes;
}

std::vector<std::size_t> SelfIntersectionGuard::settle(std::span<const CollapseLog> logs) {
  const auto movesSkin = [&](const CollapseLog& log) {
    return std::ranges::any_of(log, [&](const Collapse& collapse) { return moves(collapse); });
  };
  if (std::ranges::count_if(logs, movesSkin) < 2) return {};
  Patches ends;
  ends.all.resize(patches().all.size());
  parallelTasks(logs.size(), [&](std::size_t segment) {
    if (movesSkin(logs[segment])) apply(logs[segment], ends.all[segment] = patches_.all[segment]);
  });
  ends.index();
  std::vector<std::uint8_t> clashes(logs.size());
  parallelTasks(logs.size(), [&](std::size_t segment) {
    clashes[segment] = static_cast<std::uint8_t>(clashesWithEarlier(segment, ends));
  });

  std::vector<std::size_t> refused;
  for (std::size_t segment = 0; segment < logs.size(); ++segment) {
    if (clashes[segment] != 0) {
      refused.push_back(segment);
    } else if (!ends.all[segment].box().empty()) {
      patches_.all[segment] = std::move(ends.all[segment]);
    }
  }
  patches_.index();
  return refused;
}

void SelfIntersectionGuard::adopt(std::size_t segment, const CollapseLog& log) {
  apply(log, patches_.all[segment]);
  patches_.tree.replace(static_cast<Index>(segment), patches_.all[segment].box());
}

}  // namespace tetrascope
