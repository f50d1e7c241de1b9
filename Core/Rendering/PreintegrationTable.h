#pragma once

#include <array>
#include <functional>

#include "Core/Rendering/ValueAxis.h"

namespace tetrascope {

/// A transfer function, prepared for pre-integrated volume rendering (Engel et al. 2001).
///
/// The value is linear along a ray within a cell, so a ray segment's emission and extinction are
/// its length times the mean of the transfer function between the values at its two ends. The table
/// holds the function's mean over each row of a ValueAxis, and its integral up to each row. They
/// give that mean in constant time, so no peak is missed, however narrow it is or large the cell.
/// The mean ignores attenuation within the segment, so shaders divide dense segments into steps.
///
/// Further prefix sums answer what culling and error estimation ask about an interval. Intervals
/// are given as positions on the axis, with `from` <= `to`.
class PreintegrationTable {
 public:
  /// Red, green and blue, each premultiplied by the extinction, then the extinction per unit of
  /// length.
  using Row = std::array<double, 4>;

  /// `rowOfValue` should be smooth between the axis's knots.
  PreintegrationTable(ValueAxis axis, const std::function<Row(double)>& rowOfValue);

  const RowGrid& grid() const { return axis_.grid(); }
  double position(double value) const { return axis_.position(value); }
  int rowAt(double position) const { return grid().rowAt(static_cast<float>(position)); }

  /// Whether any row between two positions has extinction, and so is not transparent.
  bool shows(double from, double to) const {
    return shownBefore_[rowAt(to) + 1] != shownBefore_[rowAt(from)];
  }

  /// The means of a row and of its squared length, between two positions.
  struct Moments {
    Row mean{};
    double square = 0;
  };
  Moments momentsBetween(double from, double to) const;

  /// The mean squared change of a row between two positions, when its position is off by about
  /// `shift`. It converts an error of the values into an error of the light.
  double sensitivity(double from, double to, double shift) const;

  /// The same, if all values lay where that change is greatest.
  double worstSensitivity(double from, double to, double shift) const;

  const std::vector<Row>& rows() const { return rows_; }
  /// The integral of the rows from position 0 to the start of one.
  const Row& integralBefore(int row) const { return integralsBefore_[row].mean; }

  bool operator==(const PreintegrationTable& other) const {
    return axis_ == other.axis_ && rows_ == other.rows_;
  }

 private:
  void integrate();

  ValueAxis axis_;
  std::vector<Row> rows_;
  std::vector<Moments> integralsBefore_;
  std::vector<int> shownBefore_{0};             ///< The number of rows with extinction.
  std::vector<double> squaredSlopesBefore_{0};  ///< The integral of the squared derivative.
};

}  // namespace tetrascope
