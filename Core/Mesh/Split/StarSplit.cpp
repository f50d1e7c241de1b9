#include "Core/Mesh/Split/StarSplit.h"

#include <algorithm>

#include "Core/Mesh/Boundary.h"
#include "Core/Mesh/Split/AddedPoints.h"
#include "Core/Mesh/Split/Kernel.h"

namespace tetrascope {

void StarSplit::triangulateFaces(std::size_t cell) {
  triangles_.clear();
  diagonals_.clear();
  concaveQuads_.clear();
  for (std::size_t number = 0; number < faces_.size(); ++number) {
    face_.assign(faces_[number].begin(), faces_[number].end());
    const bool isReversed = normalizeFace(face_, keys_);
    const std::size_t first = triangles_.size();
    const auto fan =
        fanned_.startsFace[face_[0]] ? fanned_.middles.find(face_) : fanned_.middles.end();
    if (fan != fanned_.middles.end()) {
      for (std::size_t i = 0; i < face_.size(); ++i)
        triangles_.push_back({face_[i], face_[(i + 1) % face_.size()], fan->second});
    } else {
      const Index highest = face_[0];
      appendEars(face_, mesh_.points, triangles_);
      if (faces_[number].size() == 4 && contains(triangles_[first], highest) &&
          contains(triangles_.back(), highest))
        normalizeFace(concaveQuads_.emplace_back(faces_[number].begin(), faces_[number].end()),
                      keys_);
      const auto hash = static_cast<Index>(hashOfFace(faces_[number]));
      for (std::size_t i = first; i + 1 < triangles_.size(); ++i) {
        const auto [low, high] = std::minmax(triangles_[i][0], triangles_[i][2]);
        diagonals_.push_back({low, high, static_cast<Index>(cell), hash});
      }
    }
    for (std::size_t i = first; isReversed && i < triangles_.size(); ++i)
      std::swap(triangles_[i][0], triangles_[i][1]);
  }
}

bool StarSplit::split(std::size_t cell) {
  listFaces(cells_, cell, faces_);
  triangulateFaces(cell);
  std::uint64_t checksum = 0;
  for (const Tri& triangle : triangles_) checksum += edgeChecksum(triangle);
  bool repeats = false;
  for (std::size_t a = 0; a < faces_.size() && checksum == 0; ++a) {
    for (std::size_t b = 0; b < a; ++b)
      repeats |= std::ranges::find(faces_[b], faces_[a][0]) != faces_[b].end() &&
                 std::ranges::is_permutation(faces_[a], faces_[b]);
  }
  if (checksum != 0 || repeats) {
    mendFaces(faces_);
    triangulateFaces(cell);
  }
  nodes_ = faces_.members;
  std::ranges::sort(nodes_);
  nodes_.erase(std::unique(nodes_.begin(), nodes_.end()), nodes_.end());
  if (nodes_.empty()) return true;
  centre_ = meanOf(nodes_, mesh_.points, mesh_.singlePrecision);

  shell_.clear();
  double volume = 0;
  for (const auto& [a, b, c] : triangles_) {
    shell_.push_back({mesh_.points[a], mesh_.points[b], mesh_.points[c]});
    volume += dot(areaNormal(shell_.back()), mesh_.points[a] - centre_);
  }
  for (std::size_t i = 0; volume < 0 && i < shell_.size(); ++i) {
    std::swap(shell_[i][0], shell_[i][1]);
    std::swap(triangles_[i][0], triangles_[i][1]);
  }
  if (isInKernel(shell_, centre_)) return true;
  const std::optional<Vec3> better = pointInKernel(shell_, centre_);
  if (!better || !isInKernel(shell_, stored(*better))) return false;
  centre_ = stored(*better);
  return true;
}

}  // namespace tetrascope
