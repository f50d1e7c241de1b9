#pragma once

#include <vector>

#include "Core/Rendering/DrawList.h"
#include "Core/Rendering/View.h"

namespace tetrascope {

/// The pixels from a first column and row up to, but not including, an end.
struct PixelRect {
  int left;
  int bottom;
  int right;
  int top;

  bool empty() const { return left >= right || bottom >= top; }
};

/// A list's vertices on the screen.
class ProjectedVertices {
 public:
  /// `view` must be for the coordinates of the vertices. Both must outlive this object.
  ProjectedVertices(std::span<const DrawVertex> vertices, const View& view);

  struct Point {
    /// Pixel centres lie at whole numbers, from 0 on. These mean nothing if it `isNear`.
    double x;
    double y;
    float depth;
    /// The first column and row of the image at or after it, or the image's width and height.
    std::int16_t column;
    std::int16_t row;
    bool isNear;  ///< It lies before the near plane, or even behind the eye.
  };

  const View& view() const { return view_; }
  const Point& operator[](Index vertex) const { return points_[vertex]; }
  Vec3 inRaySpace(Index vertex) const {
    return view_.toRaySpace(vertices_[vertex].position.as<double>());
  }

  /// Where the edge from a vertex beyond the near plane to one before it crosses that plane.
  Point onNearPlane(Index far, Index near) const;

  template <std::size_t N>
  bool hasNear(const Simplex<N>& simplex) const {
    bool found = false;
    for (const Index vertex : simplex) found |= points_[vertex].isNear;
    return found;
  }

  /// The pixels whose rays may meet a face or a cell.
  template <std::size_t N>
  PixelRect pixelsOf(const Simplex<N>& simplex) const {
    if (hasNear(simplex)) [[unlikely]]
      return pixelsOfClipped(simplex);
    const Point& first = points_[simplex[0]];
    PixelRect rect{first.column, first.row, first.column, first.row};
    for (std::size_t i = 1; i < N; ++i) rect = including(rect, points_[simplex[i]]);
    return rect;
  }

 private:
  static PixelRect including(const PixelRect& rect, const Point& point) {
    return {std::min<int>(rect.left, point.column), std::min<int>(rect.bottom, point.row),
            std::max<int>(rect.right, point.column), std::max<int>(rect.top, point.row)};
  }
  Point project(const Vec3& inRaySpace) const;
  PixelRect pixelsOfClipped(std::span<const Index> simplex) const;

  std::span<const DrawVertex> vertices_;
  const View& view_;
  std::unique_ptr<Point[]> points_;
};

/// Rounds up, and clamps to the interval from 0 to `count`.
inline int firstAtOrAfter(double position, int count) {
  const double clamped = std::min<double>(count, std::max(0.0, position));
  const auto whole = static_cast<int>(clamped);
  return whole + int{whole < clamped};
}

}  // namespace tetrascope
