#include "Core/Rendering/BoundaryOcclusions.h"

#include <algorithm>

#include "Core/Base/Parallel.h"
#include "Core/Spatial/CountingSort.h"

namespace tetrascope {
namespace {

constexpr int kBandRows = 8;

struct Crossing {
  Index list;  ///< Twice the pixel's number in its band, plus 1 where the ray leaves.
  Index cell;
  float depth;
};

/// Rows from `first` up to `end`.
struct Rows {
  int first = 0;
  int end = 0;
};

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

  Rows rowsOf(Index face) const {
    constexpr double kMargin = 1e-6;  // `cross` rounds differently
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

  /// Edges are lines in homogeneous coordinates, so faces that reach behind the eye need no
  /// clipping. Two faces get exactly opposite lines for their common edge, and so never both cover
  /// a pixel.
  void rasterize(Index face, const Rows& rows, int firstRowOfBand,
                 std::vector<Crossing>& crossings) const {
    const auto [i, j, k] = oppositeFace(cells_, face);
    const auto homogeneous = [&](Index vertex) {
      return Vec3{points_[vertex].x, points_[vertex].y, view_.w(points_[vertex])};
    };
    const Vec3 a = homogeneous(i);
    const Vec3 b = homogeneous(j);
    const Vec3 c = homogeneous(k);
    const double turn = determinant(a, b - a, c - a);
    if (turn == 0) return;
    const double sign = turn > 0 ? 1 : -1;
    const std::array<Vec3, 3> edges{sign * cross(b, c), sign * cross(c, a), sign * cross(a, b)};
    const Vec3 depthTimesW =
        points_[i].z * edges[0] + points_[j].z * edges[1] + points_[k].z * edges[2];
    const double inverse = 1 / std::abs(turn);
    const Vec3 sum = edges[0] + edges[1] + edges[2];
    const Index leaves = Index{sign * handedness_ > 0};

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
        const double depth = view_.perspective ? std::abs(turn) / dot(sum, pixel)
                                               : dot(depthTimesW, pixel) * inverse;
        if (!(depth >= view_.nearDepth)) continue;
        crossings.push_back(
            {2 * static_cast<Index>((row - firstRowOfBand) * view_.width + column) + leaves,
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

/// A ray's n-th exit from the far end is followed by its (n-1)-th entry. Pairing by count, not by
/// depth, is safe where faces coincide and where the camera is inside a cell.
std::vector<Occlusion> pairCrossings(const std::vector<Crossing>& crossings, std::size_t pixels) {
  Groups lists =
      groupIndices(crossings.size(), 2 * pixels, [&](Index i) { return crossings[i].list; });
  const auto farToNear = [&](std::size_t list) {
    const std::span members(lists.members.data() + lists.starts[list], lists[list].size());
    std::ranges::sort(members, std::greater(), [&](Index i) { return crossings[i].depth; });
    return members;
  };
  std::vector<Occlusion> gaps;
  std::array<Occlusion, 1024> recent{};  // large faces give the same pair at many pixels
  for (std::size_t pixel = 0; pixel < pixels; ++pixel) {
    if (lists[2 * pixel + 1].size() < 2) continue;
    const auto entries = farToNear(2 * pixel);
    const auto exits = farToNear(2 * pixel + 1);
    for (std::size_t n = 1; n < exits.size() && n <= entries.size(); ++n) {
      const Occlusion gap{crossings[exits[n]].cell, crossings[entries[n - 1]].cell};
      Occlusion& seen = recent[(gap.front * 31 + gap.behind) % recent.size()];
      if (seen.front != gap.front || seen.behind != gap.behind) gaps.push_back(seen = gap);
    }
  }
  return gaps;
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
  std::vector<Occlusion> gaps;
  for (const auto& part : found) gaps.insert(gaps.end(), part.begin(), part.end());
  return gaps;
}

}  // namespace tetrascope
