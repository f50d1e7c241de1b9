#include "Core/Simplify/Collapse/SelfIntersectionGuard.h"

#include <algorithm>

#include "Core/Base/Parallel.h"
#include "Core/Geometry/FanCollision.h"
#include "Core/Mesh/FaceMatcher.h"

namespace tetrascope {

void SelfIntersectionGuard::FaceSets::index() {
  std::vector<Box> boxes(all.size());
  std::ranges::transform(all, boxes.begin(), &BoundaryFaceSet::box);
  tree = Bvh(boxes);
}

const SelfIntersectionGuard::FaceSets& SelfIntersectionGuard::faceSets() const {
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
    faceSets_.all.resize(faces.size());
    parallelTasks(faces.size(),
                  [&](std::size_t i) { faceSets_.all[i] = BoundaryFaceSet(std::move(faces[i])); });
    faceSets_.index();
  });
  return faceSets_;
}

bool SelfIntersectionGuard::moves(const Collapse& collapse) const {
  return collapse.drift > round_.rounding * round_.vertices->frame().scale;
}

bool SelfIntersectionGuard::sameLayer(Index vertex, const BoundaryFace& face) const {
  const auto& layers = round_.layerOfVertex;
  return layers.empty() || layers[vertex] == layers[face.vertices[0]];
}

void SelfIntersectionGuard::apply(std::span<const Collapse> log, BoundaryFaceSet& faceSet) const {
  for (const Collapse& collapse : log) faceSet.apply(collapse, moves(collapse));
}

bool SelfIntersectionGuard::SegmentGuard::admits(const CollapseLog& log, const Collapse& next) {
  if (!intersectionGuard_->moves(next)) return true;
  const FaceSets& sets = intersectionGuard_->faceSets();
  if (!faces_) faces_ = sets.all[segment_];
  intersectionGuard_->apply(std::span(log).subspan(std::exchange(applied_, log.size())), *faces_);

  std::vector<Triangle> before;
  std::vector<Triangle> after;
  for (const BoundaryFace& face : faces_->facesAt(next)) {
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
  faces_->forEachIn(move.box(), add);
  sets.forEachIn(move.box(), [&](std::size_t segment, const BoundaryFaceSet& faceSet) {
    if (segment != segment_) faceSet.forEachIn(move.box(), add);
  });
  return !move.collidesWith(others);
}

/// Whether a moved face of the segment crosses a moved face of an earlier one. `results` holds the
/// faces after the segments' logs.
bool SelfIntersectionGuard::conflictsWithEarlier(std::size_t segment,
                                                 const FaceSets& results) const {
  bool conflicts = false;
  const BoundaryFaceSet& current = results.all[segment];
  results.forEachIn(current.box(), [&](std::size_t earlier, const BoundaryFaceSet& faceSet) {
    if (earlier >= segment) return;
    current.forEachIn(faceSet.box(), [&](const BoundaryFace& face) {
      if (!face.moved) return;
      faceSet.forEachIn(boundingBox(face.corners), [&](const BoundaryFace& other) {
        conflicts = conflicts || (other.moved && sameLayer(face.vertices[0], other) &&
                                  !apart(face.corners, other.corners, -round_.rounding));
      });
    });
  });
  return conflicts;
}

std::vector<std::size_t> SelfIntersectionGuard::resolve(std::span<const CollapseLog> logs) {
  const auto movesBoundary = [&](const CollapseLog& log) {
    return std::ranges::any_of(log, [&](const Collapse& collapse) { return moves(collapse); });
  };
  if (std::ranges::count_if(logs, movesBoundary) < 2) return {};
  FaceSets results;
  results.all.resize(faceSets().all.size());
  parallelTasks(logs.size(), [&](std::size_t segment) {
    if (movesBoundary(logs[segment]))
      apply(logs[segment], results.all[segment] = faceSets_.all[segment]);
  });
  results.index();
  std::vector<std::uint8_t> conflicts(logs.size());
  parallelTasks(logs.size(), [&](std::size_t segment) {
    conflicts[segment] = static_cast<std::uint8_t>(conflictsWithEarlier(segment, results));
  });

  std::vector<std::size_t> refused;
  for (std::size_t segment = 0; segment < logs.size(); ++segment) {
    if (conflicts[segment] != 0) {
      refused.push_back(segment);
    } else if (!results.all[segment].box().empty()) {
      faceSets_.all[segment] = std::move(results.all[segment]);
    }
  }
  faceSets_.index();
  return refused;
}

void SelfIntersectionGuard::commit(std::size_t segment, const CollapseLog& log) {
  apply(log, faceSets_.all[segment]);
  faceSets_.tree.replace(static_cast<Index>(segment), faceSets_.all[segment].box());
}

}  // namespace tetrascope
