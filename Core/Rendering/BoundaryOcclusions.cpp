#include "Core/Rendering/BoundaryOcclusions.h"

#include <algorithm>

#include "Core/Base/Parallel.h"
#include "Core/Spatial/CountingSort.h"

namespace tetrascope {
namespace {

/// The image is rasterized in parallel, in bands of this many rows.
constexpr int kBandRows = 8;

/// A fragment: the point where a pixel's ray passes through an open face.
struct Crossing {
  Index list;  ///< Twice the pixel's number in its band, plus 1 for an exit from the mesh.
  Index cell;
  float depth;
};

/// Rows from `first` up to `end`.
struct Rows {
  int first = 0;
  int end = 0;
};

/// Rounds up, and clamps to the interval from 0 to `count`.
int firstAtOrAfter(double position, int count) {
  const double clamped = std::min<double>(count, std::max(0.0, position));
  const auto whole = static_cast<int>(clamped);
  return whole + int{whole < clamped};
}

class Rasterizer {
 public:
  Rasterizer(std::span<const Vec3> points, std::span<const Tet> cells, const View& view)
      : points_(points),
        cells_(cells),
        view_(view),
        middleX_((view.width - 1) / 2.0),
        middleY_((view.height - 1) / 2.0),
        handedness_(view.handedness()) {}

  /// The pixel rows that a face may cover.
  Rows rowsOf(Index face) const {
    constexpr double kMargin = 1e-6;  // `rasterize` computes the edges with other rounding.
    Range rows;
    unsigned outside = ~0U;
    bool reachesBehindEye = false;
    for (const Index vertex : oppositeFace(cells_, face)) {
      const Vec3& p = points_[vertex];
      outside &= view_.outcode(p);
      reachesBehindEye |= view_.w(p) <= 0;
      rows.add(p.y / view_.w(p) + middleY_);
    }
    if (outside != 0) return {};
    if (reachesBehindEye) return {0, view_.height};
    return {firstAtOrAfter(rows.low - kMargin, view_.height),
            firstAtOrAfter(rows.high + kMargin, view_.height)};
  }

  /// Appends a face's crossings in `rows`. The edge functions are in homogeneous coordinates, so
  /// faces that reach behind the eye need no clipping. Two faces get exactly opposite functions for
  /// their common edge, and so never both cover a pixel on it.
  void rasterize(Index face, const Rows& rows, int firstRowOfBand,
                 std::vector<Crossing>& crossings) const {
    const auto [i, j, k] = oppositeFace(cells_, face);
    const auto homogeneous = [&](Index vertex) {
      return Vec3{points_[vertex].x, points_[vertex].y, view_.w(points_[vertex])};
    };
    const Vec3 a = homogeneous(i);
    const Vec3 b = homogeneous(j);
    const Vec3 c = homogeneous(k);
    const double orientation = determinant(a, b - a, c - a);
    if (orientation == 0) return;
    const double sign = orientation > 0 ? 1 : -1;
    const std::array<Vec3, 3> edges{sign * cross(b, c), sign * cross(c, a), sign * cross(a, b)};
    const Vec3 depthTimesW =
        points_[i].z * edges[0] + points_[j].z * edges[1] + points_[k].z * edges[2];
    const double inverse = 1 / std::abs(orientation);
    const Vec3 sum = edges[0] + edges[1] + edges[2];
    const Index isExit = Index{sign * handedness_ > 0};

    for (int row = rows.first; row < rows.end; ++row) {
      const double y = row - middleY_;
      double left = -kInfinity;
      double right = kInfinity;
      for (const Vec3& edge : edges) {
        const double rest = edge.y * y + edge.z;
        const double x = -rest / edge.x;
        left = edge.x > 0 ? std::max(left, x) : left;
        right = edge.x < 0 ? std::min(right, x) : right;
        if (edge.x == 0 && (rest < 0 || (rest == 0 && edge.y < 0))) right = -kInfinity;
      }
      const int end = firstAtOrAfter(right + middleX_, view_.width);
      for (int column = firstAtOrAfter(left + middleX_, view_.width); column < end; ++column) {
        const Vec3 pixel{column - middleX_, y, 1};
        const double depth = view_.perspective ? std::abs(orientation) / dot(sum, pixel)
                                               : dot(depthTimesW, pixel) * inverse;
        if (!(depth >= view_.nearDepth)) continue;
        crossings.push_back(
            {2 * static_cast<Index>((row - firstRowOfBand) * view_.width + column) + isExit,
             face / 4, static_cast<float>(depth)});
      }
    }
  }

 private:
  std::span<const Vec3> points_;
  std::span<const Tet> cells_;
  const View& view_;
  double middleX_;
  double middleY_;
  double handedness_;
};

/// Counting from the far end of a ray, exit n is followed by entry n - 1. Pairing by count, not by
/// depth, is safe where faces coincide and where the camera is inside a cell.
std::vector<Occlusion> pairCrossings(const std::vector<Crossing>& crossings, std::size_t pixels) {
  Groups lists =
      groupIndices(crossings.size(), 2 * pixels, [&](Index i) { return crossings[i].list; });
  const auto farToNear = [&](std::size_t list) {
    const std::span members(lists.members.data() + lists.starts[list], lists[list].size());
    std::ranges::sort(members, std::greater(), [&](Index i) { return crossings[i].depth; });
    return members;
  };
  std::vector<Occlusion> occlusions;
  // Large faces give the same pair at many pixels. A small hash table drops most repeats.
  constexpr std::size_t kRecentSize = 1024;
  constexpr Index kHashFactor = 31;
  std::array<Occlusion, kRecentSize> recent{};
  for (std::size_t pixel = 0; pixel < pixels; ++pixel) {
    if (lists[2 * pixel + 1].size() < 2) continue;
    const auto entries = farToNear(2 * pixel);
    const auto exits = farToNear(2 * pixel + 1);
    for (std::size_t n = 1; n < exits.size() && n <= entries.size(); ++n) {
      const Occlusion occlusion{crossings[exits[n]].cell, crossings[entries[n - 1]].cell};
      Occlusion& seen = recent[(occlusion.front * kHashFactor + occlusion.behind) % recent.size()];
      if (seen.front != occlusion.front || seen.behind != occlusion.behind)
        occlusions.push_back(seen = occlusion);
    }
  }
  return occlusions;
}

}  // namespace

std::vector<Occlusion> findBoundaryOcclusions(std::span<const Vec3> points,
                                              std::span<const Tet> cells,
                                              std::span<const Index> openFaces, const View& view) {
  const Rasterizer rasterizer(points, cells, view);
  std::vector<Rows> rows(openFaces.size());
  parallelEach(rows.size(), [&](std::size_t i) { rows[i] = rasterizer.rowsOf(openFaces[i]); });
  std::vector<std::vector<Index>> bands((view.height + kBandRows - 1) / kBandRows);
  for (Index i = 0; i < rows.size(); ++i) {
    if (rows[i].first >= rows[i].end) continue;
    for (int band = rows[i].first / kBandRows; band * kBandRows < rows[i].end; ++band)
      bands[band].push_back(i);
  }

  std::vector<std::vector<Occlusion>> found(bands.size());
  parallelTasks(bands.size(), [&](std::size_t band) {
    const int first = static_cast<int>(band) * kBandRows;
    std::vector<Crossing> crossings;
    for (const Index i : bands[band]) {
      rasterizer.rasterize(
          openFaces[i], {std::max(first, rows[i].first), std::min(first + kBandRows, rows[i].end)},
          first, crossings);
    }
    if (!crossings.empty())
      found[band] = pairCrossings(crossings, std::size_t{kBandRows} * view.width);
  });
  std::vector<Occlusion> occlusions;
  for (const auto& part : found) occlusions.insert(occlusions.end(), part.begin(), part.end());
  return occlusions;
}

}  // namespace tetrascope
