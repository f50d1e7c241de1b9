#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <vector>

#include "Core/Geometry/Box.h"

namespace tetrascope {

/// A transfer function, sampled in rows, with running sums that answer questions about any interval
/// of values at once. Values beyond its range take the first or last row.
class PreintegrationTable {
 public:
  static constexpr int kRows = 4096;

  /// Red, green and blue, each times the extinction, and the extinction per unit of length.
  using Row = std::array<double, 4>;

  /// A logarithmic table needs a positive range.
  PreintegrationTable(const Range& range, bool logarithmic,
                      const std::function<Row(double)>& rowOfValue);

  /// Row i covers the positions from i to i + 1.
  double position(double value) const;

  /// Whether anything between two positions has extinction.
  bool shows(double from, double to) const {
    return shownBefore_[rowAt(to) + 1] != shownBefore_[rowAt(from)];
  }
  bool shows(const Range& values) const {
    return !values.empty() && shows(position(values.low), position(values.high));
  }

  double meanExtinction(double from, double to) const;

  /// The mean square by which a row between two positions changes when its position is off by
  /// about `shift`.
  double sensitivity(double from, double to, double shift) const;

  const std::vector<Row>& rows() const { return rows_; }
  const std::vector<Row>& sumsBefore() const { return sumsBefore_; }  ///< One more than rows.

  bool operator==(const PreintegrationTable&) const = default;

 private:
  static int rowAt(double position) {
    return static_cast<int>(std::min(kRows - 1.0, std::max(0.0, position)));
  }

  bool logarithmic_;
  double start_;
  double rowsPerUnit_;
  std::vector<Row> rows_;
  std::vector<Row> sumsBefore_{Row{}};
  std::vector<int> shownBefore_{0};
  std::vector<double> squaresBefore_{0};
  std::vector<double> squaredStepsBefore_{0};
};

}  // namespace tetrascope
