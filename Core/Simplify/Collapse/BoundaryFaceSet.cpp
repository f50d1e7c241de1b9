#include "Core/Simplify/Collapse/BoundaryFaceSet.h"

#include <algorithm>

namespace tetrascope {

BoundaryFace collapsed(BoundaryFace face, const Collapse& collapse) {
  for (int i = 0; i < 3; ++i) {
    if (face.vertices[i] != collapse.kept && face.vertices[i] != collapse.removed) continue;
    face.vertices[i] = collapse.kept;
    face.corners[i] = collapse.position;
  }
  return face;
}

BoundaryFaceSet::BoundaryFaceSet(std::vector<BoundaryFace> faces) : faces_(std::move(faces)) {
  std::vector<Box> boxes;
  for (Index face = 0; face < faces_.size(); ++face) {
    boxes.push_back(boundingBox(faces_[face].corners));
    for (const Index vertex : faces_[face].vertices) stars_[vertex].push_back(face);
  }
  tree_ = Bvh(boxes);
}

std::vector<Index> BoundaryFaceSet::numbersAt(const Collapse& collapse) const {
  std::vector<Index> numbers;
  for (const Index vertex : {collapse.kept, collapse.removed}) {
    const auto star = stars_.find(vertex);
    if (star == stars_.end()) continue;
    for (const Index face : star->second) {
      const Tri& vertices = faces_[face].vertices;
      const bool listed = vertex == collapse.removed && contains(vertices, collapse.kept);
      if (!listed && !repeatsVertex(vertices)) numbers.push_back(face);
    }
  }
  return numbers;
}

std::vector<BoundaryFace> BoundaryFaceSet::facesAt(const Collapse& collapse) const {
  std::vector<BoundaryFace> faces;
  for (const Index face : numbersAt(collapse)) faces.push_back(faces_[face]);
  return faces;
}

void BoundaryFaceSet::apply(const Collapse& collapse, bool moves) {
  if (!moves && !stars_.contains(collapse.removed)) return;
  std::vector<Index> numbers = numbersAt(collapse);
  moves = moves || std::ranges::any_of(numbers, [&](Index face) { return faces_[face].moved; });
  for (const Index number : numbers) {
    BoundaryFace& face = faces_[number] = collapsed(faces_[number], collapse);
    face.moved = moves;
    tree_.replace(number, repeatsVertex(face.vertices) ? Box{} : boundingBox(face.corners));
  }
  stars_[collapse.kept] = std::move(numbers);
}

}  // namespace tetrascope
