#include "Core/Simplify/Collapse/Cavity.h"

#include <algorithm>

#include "Core/Platform/Vectorize.h"

namespace tetrascope {
namespace {

/// Thin cells, as in boundary layers, may stay thin: one collapse may multiply their shape by as
/// little as this.
constexpr double kShapeDecay = 0.1;
/// The floor for any shape. It is far above rounding error, so that the sign of a volume is certain
/// without exact arithmetic.
constexpr double kWorstShape = 1e-20;

/// Computes the normals and least shapes of `count` faces, whose cells now have the vertex `apex`.
TETRASCOPE_VECTORIZED void measureFaces(Cavity::Faces& faces, std::size_t first, std::size_t count,
                                        Vec3 apex, double goodShape) {
  for (std::size_t n = 0; n < paddedToLanes(count); ++n) {
    const std::size_t i = first + n;
    const Vec3 origin = faces.corners[0][i];
    const Vec3 u = faces.corners[1][i] - origin;
    const Vec3 v = faces.corners[2][i] - origin;
    const Vec3 normal = cross(u, v);
    const double volume = dot(normal, origin - apex);
    const double present = volume * volume / squaredLength(origin - apex);
    const double square = squaredLength(u) * squaredLength(v);
    faces.normals.set(i, normal);
    faces.minShapes[i] =
        std::max(kWorstShape * square, std::min(goodShape * square, kShapeDecay * present));
  }
}

TETRASCOPE_VECTORIZED bool allFit(const Cavity::Faces& faces, std::size_t count, Vec3 apex) {
  std::int64_t misfits = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const Vec3 offset = faces.corners[0][i] - apex;
    const double volume = dot(faces.normals[i], offset);
    misfits += volume * std::abs(volume) > faces.minShapes[i] * squaredLength(offset) ? 0 : 1;
  }
  return misfits == 0;
}

TETRASCOPE_VECTORIZED bool allOthersFit(const Cavity::Faces& faces, std::size_t count, Index vertex,
                                        Vec3 apex) {
  std::int64_t misfits = 0;
  for (std::size_t i = 0; i < paddedToLanes(count); ++i) {
    const Vec3 offset = faces.corners[0][i] - apex;
    const double volume = dot(faces.normals[i], offset);
    const int remains = int{faces.vertices[0][i] != vertex} & int{faces.vertices[1][i] != vertex} &
                        int{faces.vertices[2][i] != vertex} & int{i < count};
    misfits +=
        remains & int{!(volume * std::abs(volume) > faces.minShapes[i] * squaredLength(offset))};
  }
  return misfits == 0;
}

}  // namespace

void Cavity::add(std::span<const Tet> tets, std::span<const Vec3> points,
                 std::span<const Index> star, Index skipped) {
  if (count_ + star.size() > kMaxFaces) {
    count_ = kMaxFaces + 1;
    return;
  }
  std::array<std::array<Index, 3>, kMaxFaces> kept;
  std::size_t count = 0;
  for (const Index corner : star) {
    // Reading through a pointer keeps the compiler from copying the cell to the stack first.
    const Index* tet = tets[corner / 4].data();
    const auto& [a, b, c] = kFaceCorners[corner % 4];
    const Index i = tet[a];
    const Index j = tet[b];
    const Index k = tet[c];
    kept[count] = {i, j, k};
    count += std::size_t{i != skipped} & std::size_t{j != skipped} & std::size_t{k != skipped};
  }
  for (std::size_t face = 0; face < count; ++face) {
    for (int i = 0; i < 3; ++i) {
      faces_.corners[i].set(count_ + face, points[kept[face][i]]);
      if (skipped == kNone) faces_.vertices[i][count_ + face] = kept[face][i];
    }
  }
  measureFaces(faces_, count_, count, points[tets[star[0] / 4][star[0] % 4]], goodShape_);
  count_ += count;
}

bool Cavity::admits(const Vec3& position) const {
  return count_ <= kMaxFaces && allFit(faces_, count_, position);
}

bool Cavity::admitsVertex(Index vertex, const Vec3& position) const {
  return count_ <= kMaxFaces && allOthersFit(faces_, count_, vertex, position);
}

}  // namespace tetrascope
