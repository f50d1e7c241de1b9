#include "Core/Rendering/BoundaryOcclusions.h"

#include <algorithm>
#include <utility>

namespace tetrascope {
namespace {

/// The image is rasterized in strips of this many rows, so that their fragments stay in the cache.
constexpr int kStripRows = 16;

/// The points where the rays of a strip's pixels pass through open faces, as one linked list for
/// each pixel's entries into the mesh, and one for its exits.
class Crossings {
 public:
  explicit Crossings(std::size_t pixels) : heads_(2 * pixels, kNone) {}

  /// Adds the pixels from `first` up to `end`. Their `nearness` rises by `step` from each to the
  /// next; it is any measure that falls along a ray.
  void addRun(int first, int end, bool isExit, Index cell, double nearness, double step) {
    if (count_ + heads_.size() > nodes_.size()) nodes_.resize(2 * (count_ + heads_.size()));
    for (int pixel = first; pixel < end; ++pixel, nearness += step) {
      nodes_[count_] = {static_cast<float>(nearness), cell, heads_[2 * pixel + int{isExit}]};
      heads_[2 * pixel + int{isExit}] = count_++;
    }
  }

  /// Appends the occlusions, and empties the lists. Counting from the far end of a ray, exit n is
  /// followed by entry n - 1. Pairing by count, not by depth, is safe where faces coincide and
  /// where the camera is inside a cell.
  void pairUp(std::vector<Occlusion>& occlusions) {
    // Large faces give the same pair at many pixels. A small hash table drops most repeats.
    constexpr Index kHashFactor = 31;
    for (std::size_t list = 0; count_ > 0 && list < heads_.size(); list += 2) {
      const Index firstExit = heads_[list + 1];
      if (firstExit == kNone || nodes_[firstExit].next == kNone) continue;
      sortFarToNear(heads_[list], entries_);
      sortFarToNear(firstExit, exits_);
      for (std::size_t n = 1; n < exits_.size() && n <= entries_.size(); ++n) {
        const Occlusion pair{exits_[n].cell, entries_[n - 1].cell};
        Occlusion& seen = recent_[(pair.front * kHashFactor + pair.behind) % recent_.size()];
        if (seen.front != pair.front || seen.behind != pair.behind)
          occlusions.push_back(seen = pair);
      }
    }
    if (std::exchange(count_, 0) > 0) std::ranges::fill(heads_, kNone);
  }

 private:
  struct Node {
    float nearness;
    Index cell;
    Index next;
  };

  void sortFarToNear(Index head, std::vector<Node>& sorted) const {
    sorted.clear();
    for (; head != kNone; head = nodes_[head].next) sorted.push_back(nodes_[head]);
    if (sorted.size() > 2) {
      std::ranges::sort(sorted, {}, &Node::nearness);
    } else if (sorted.size() == 2 && sorted[1].nearness < sorted[0].nearness) {
      std::swap(sorted[0], sorted[1]);
    }
  }

  std::vector<Index> heads_;
  std::vector<Node> nodes_;
  Index count_ = 0;
  std::vector<Node> entries_;
  std::vector<Node> exits_;
  std::array<Occlusion, 1024> recent_{};
};

/// A corner of a triangle on the screen, in the pixels of ProjectedVertices.
struct ScreenCorner {
  double x;
  double y;
  double nearness;  ///< It is linear on the screen.
};

class FaceRasterizer {
 public:
  FaceRasterizer(const ProjectedVertices& points, int firstRow, int endRow, Crossings& crossings)
      : points_(points),
        view_(points.view()),
        isMirrored_(view_.handedness() < 0),
        firstRow_(firstRow),
        endRow_(endRow),
        crossings_(crossings) {}

  void add(const Tri& face, Index cell) {
    if (!points_.hasNear(face)) {
      add(cornerAt(face[0]), cornerAt(face[1]), cornerAt(face[2]), cell);
      return;
    }
    std::vector<ScreenCorner> clipped;
    for (int i = 0; i < 3; ++i) {
      const Index from = face[i];
      const Index to = face[(i + 1) % 3];
      if (!points_[from].isNear) clipped.push_back(cornerAt(from));
      if (points_[from].isNear != points_[to].isNear)
        clipped.push_back(points_[to].isNear ? onNearPlane(from, to) : onNearPlane(to, from));
    }
    for (std::size_t i = 2; i < clipped.size(); ++i)
      add(clipped[0], clipped[i - 1], clipped[i], cell);
  }

 private:
  double nearnessAt(double depth) const { return view_.perspective ? 1 / depth : -depth; }

  ScreenCorner cornerAt(Index vertex) const {
    return {points_[vertex].x, points_[vertex].y, nearnessAt(points_[vertex].depth)};
  }

  ScreenCorner onNearPlane(Index far, Index near) const {
    const ProjectedVertices::Point point = points_.onNearPlane(far, near);
    return {point.x, point.y, nearnessAt(point.depth)};
  }

  /// Scan conversion. Every edge is followed upwards from its lower end, so two faces find exactly
  /// the same columns on their common edge, and never both cover a pixel on it.
  void add(ScreenCorner a, ScreenCorner b, ScreenCorner c, Index cell) {
    const double area = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
    if (area == 0) return;
    const double toB = (b.nearness - a.nearness) / area;
    const double toC = (c.nearness - a.nearness) / area;
    const double perColumn = toB * (c.y - a.y) - toC * (b.y - a.y);
    const double perRow = toC * (b.x - a.x) - toB * (c.x - a.x);
    const bool isExit = (area > 0) != isMirrored_;

    if (b.y < a.y) std::swap(a, b);
    if (c.y < b.y) std::swap(b, c);
    if (b.y < a.y) std::swap(a, b);
    const auto slope = [](const ScreenCorner& from, const ScreenCorner& to) {
      return (to.x - from.x) / (to.y - from.y);
    };
    const double longSlope = slope(a, c);
    const double lowerSlope = slope(a, b);
    const double upperSlope = slope(b, c);
    const int end = firstAtOrAfter(c.y, endRow_);
    for (int row = std::max(firstRow_, firstAtOrAfter(a.y, endRow_)); row < end; ++row) {
      const double onLong = a.x + (row - a.y) * longSlope;
      const double onShort =
          row < b.y ? a.x + (row - a.y) * lowerSlope : b.x + (row - b.y) * upperSlope;
      const int left = firstAtOrAfter(std::min(onLong, onShort), view_.width);
      const int right = firstAtOrAfter(std::max(onLong, onShort), view_.width);
      const int start = (row - firstRow_) * view_.width;
      crossings_.addRun(start + left, start + right, isExit, cell,
                        a.nearness + (left - a.x) * perColumn + (row - a.y) * perRow, perColumn);
    }
  }

  const ProjectedVertices& points_;
  const View& view_;
  bool isMirrored_;
  int firstRow_;
  int endRow_;
  Crossings& crossings_;
};

}  // namespace

std::vector<Occlusion> findBoundaryOcclusions(const ProjectedVertices& points,
                                              std::span<const Tet> cells,
                                              std::span<const Index> openFaces, int firstRow,
                                              int endRow) {
  std::vector<std::vector<std::pair<Tri, Index>>> strips((endRow - firstRow + kStripRows - 1) /
                                                         kStripRows);
  for (const Index face : openFaces) {
    const Tri corners = oppositeFace(cells, face);
    PixelRect rect = points.pixelsOf(corners);
    rect.bottom = std::max(rect.bottom, firstRow) - firstRow;
    rect.top = std::min(rect.top, endRow) - firstRow;
    if (rect.empty()) continue;
    for (int strip = rect.bottom / kStripRows; strip * kStripRows < rect.top; ++strip)
      strips[strip].emplace_back(corners, face / 4);
  }
  std::vector<Occlusion> occlusions;
  Crossings crossings(std::size_t{kStripRows} * points.view().width);
  int row = firstRow;
  for (const auto& strip : strips) {
    FaceRasterizer rasterizer(points, row, std::min(row + kStripRows, endRow), crossings);
    for (const auto& [corners, cell] : strip) rasterizer.add(corners, cell);
    crossings.pairUp(occlusions);
    row += kStripRows;
  }
  return occlusions;
}

}  // namespace tetrascope
