#pragma once

#include <array>

#include "Core/Base/Index.h"
#include "Core/Geometry/Box.h"

namespace tetrascope {

/// A box divided into cells that are nearly cubes, numbered with x running fastest.
///
/// It only converts between positions, cell coordinates and cell numbers. Use it to index an array
/// of your own over a known box. To store points and search them, use SpatialHash or Bvh.
class UniformGrid {
 public:
  using Coordinates = std::array<int, 3>;

  /// `resolution` cells lie along the longest side of the box, which must not be empty.
  UniformGrid(const Box& box, int resolution) : box_(box) {
    const Vec3 size = box.size();
    const double longest = size[box.longestAxis()];
    for (int axis = 0; axis < 3; ++axis) {
      if (!(size[axis] > 0)) continue;
      counts_[axis] = std::max(1, static_cast<int>(std::lround(size[axis] / longest * resolution)));
      density_[axis] = counts_[axis] / size[axis];
      cellSize_[axis] = size[axis] / counts_[axis];
    }
  }

  const Box& box() const { return box_; }
  const Vec3& cellSize() const { return cellSize_; }

  /// The cells' size along the box's longest side.
  double spacing() const { return cellSize_[box_.longestAxis()]; }
  std::size_t size() const { return std::size_t{1} * counts_[0] * counts_[1] * counts_[2]; }

  /// The coordinates of the cell that is nearest to `point`, which must be finite.
  Coordinates coordinatesOf(const Vec3& point) const {
    const auto along = [&](int axis) {
      const double cells = (point[axis] - box_.low[axis]) * density_[axis];
      return static_cast<int>(std::clamp(cells, 0.0, counts_[axis] - 1.0));
    };
    return {along(0), along(1), along(2)};
  }
  Coordinates coordinatesOf(Index cell) const {
    const auto number = static_cast<int>(cell);
    return {number % counts_[0], number / counts_[0] % counts_[1],
            number / counts_[0] / counts_[1]};
  }
  Index cellAt(const Coordinates& at) const {
    return static_cast<Index>(at[0] + counts_[0] * (at[1] + counts_[1] * at[2]));
  }

  /// The number of the cell that holds `point`, or kNone outside the box.
  Index cellOf(const Vec3& point) const {
    return box_.intersects({point, point}) ? cellAt(coordinatesOf(point)) : kNone;
  }

  /// The point at the given fractions of a cell's sides.
  Vec3 pointIn(const Coordinates& at, const Vec3& fractions) const {
    const auto along = [&](int axis) { return (at[axis] + fractions[axis]) * cellSize_[axis]; };
    return box_.low + Vec3{along(0), along(1), along(2)};
  }

 private:
  Box box_;
  Coordinates counts_{1, 1, 1};
  Vec3 density_;  ///< Cells per unit of length.
  Vec3 cellSize_;
};

}  // namespace tetrascope
