#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <vector>

#include "Core/Geometry/Box.h"

namespace tetrascope {

/// A transfer function, prepared for pre-integrated volume rendering (Engel et al. 2001).
///
/// The value is linear along a ray within a cell, so a ray segment's emission and extinction are
/// its length times the mean of the transfer function between the values at its two ends. The table
/// samples the function in kRows rows and keeps their prefix sums, which give that mean from two
/// look-ups. So even a peak one row wide is not missed, however large the cell. The mean ignores
/// attenuation within the segment, so CellFS.glsl divides dense segments into steps.
///
/// Further prefix sums answer, also in constant time, what culling and error estimation ask about
/// an interval. Intervals are given as positions (see `position`), with `from` <= `to`. Values
/// beyond the table's range take the first or the last row.
class PreintegrationTable {
 public:
  static constexpr int kRows = 4096;

  /// Red, green and blue, each premultiplied by the extinction, then the extinction per unit of
  /// length.
  using Row = std::array<double, 4>;

  /// Samples `rowOfValue` evenly over `range`, or over its logarithm, for which it must be
  /// positive.
  PreintegrationTable(const Range& range, bool logarithmic,
                      const std::function<Row(double)>& rowOfValue);

  /// Maps a value to a continuous row coordinate. Row i covers the positions from i to i + 1.
  /// Values beyond the range give positions beyond 0 to kRows.
  double position(double value) const;

  /// Whether any row between two positions has extinction, and so is not transparent.
  bool shows(double from, double to) const {
    return shownBefore_[rowAt(to) + 1] != shownBefore_[rowAt(from)];
  }
  bool shows(const Range& values) const {
    return !values.empty() && shows(position(values.low), position(values.high));
  }

  double meanExtinction(double from, double to) const;

  /// The mean squared change of a row between two positions, when its position is off by about
  /// `shift`. It converts an error of the values into an error of the light.
  double sensitivity(double from, double to, double shift) const;

  const std::vector<Row>& rows() const { return rows_; }
  /// The prefix sums: entry i is the sum of the rows before row i, for i up to kRows.
  const std::vector<Row>& sumsBefore() const { return sumsBefore_; }

  bool operator==(const PreintegrationTable&) const = default;

 private:
  static int rowAt(double position) {
    return static_cast<int>(std::min(kRows - 1.0, std::max(0.0, position)));
  }

  bool logarithmic_;
  double start_;  ///< The first row's value, or its logarithm.
  double rowsPerUnit_;
  std::vector<Row> rows_;
  // Prefix sums of the rows, of their being visible, of their squares, and of the squared
  // differences between successive rows.
  std::vector<Row> sumsBefore_{Row{}};
  std::vector<int> shownBefore_{0};
  std::vector<double> squaresBefore_{0};
  std::vector<double> squaredStepsBefore_{0};
};

}  // namespace tetrascope
