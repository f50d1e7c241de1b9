#pragma once

#include <algorithm>
#include <bit>
#include <span>
#include <vector>

#include "Core/Geometry/Box.h"

namespace tetrascope {

/// Divides positions into rows, with equally many in each octave of 1 + |position|. So rows are
/// even from -1 to 1, and spaced logarithmically beyond. A float's bits hold its octave and its
/// place in it, so finding a row takes no logarithm. The first and the last row have no outer end.
struct RowGrid {
  static constexpr int kMantissaBits = 23;

  int shift = 0;     ///< An octave has 2 to the power of (kMantissaBits - shift) rows.
  int firstRow = 0;  ///< The number of row 0, if rows were counted from position 0.
  int rowCount = 1;

  static int keyOf(float position) {
    const int key = std::bit_cast<int>(1 + std::abs(position)) - std::bit_cast<int>(1.0F);
    return position < 0 ? -key : key;
  }
  int rowAt(float position) const {
    return std::min(rowCount - 1, std::max(0, (keyOf(position) >> shift) - firstRow));
  }
  float startOf(int row) const {
    const int key = (row + firstRow) << shift;
    const float size = std::bit_cast<float>(std::abs(key) + std::bit_cast<int>(1.0F)) - 1;
    return key < 0 ? -size : size;
  }
  bool operator==(const RowGrid&) const = default;
};

/// Maps an array's values to positions, and those to the rows of a PreintegrationTable. Positions
/// are linear in the values, so cells can interpolate them.
class ValueAxis {
 public:
  static constexpr int kMaxRows = 4096;

  /// Covers `range`, with a further row at each end. `knots` are the values at which the transfer
  /// function has a kink or a step. Where they crowd, the rows do too.
  ValueAxis(const Range& range, std::vector<double> knots);

  /// Gives all decades above `least` equally many rows, and so those below its negative.
  static ValueAxis logarithmic(const Range& range, std::vector<double> knots, double least);

  /// Gives all intervals between knots equally many rows. Its positions are not linear, so it
  /// suits only cell arrays.
  static ValueAxis byRank(const Range& range, std::vector<double> knots);

  double position(double value) const;
  double valueAt(double position) const;

  const RowGrid& grid() const { return grid_; }
  /// They ascend, and begin and end with the range.
  const std::vector<double>& knots() const { return knots_; }

  bool operator==(const ValueAxis&) const = default;

 private:
  void place(double origin, double unit);
  double resolution() const;

  std::vector<double> knots_;
  bool isByRank_ = false;
  double origin_ = 0;
  double unit_ = 1;
  double farthest_ = 0;  ///< Positions are clamped to this, so that shaders can subtract them.
  RowGrid grid_;
};

}  // namespace tetrascope
