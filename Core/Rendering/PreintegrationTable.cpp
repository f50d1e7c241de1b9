#include "Core/Rendering/PreintegrationTable.h"

namespace tetrascope {
namespace {

/// The mean square over the colours, plus a term for the extinction, which hides what lies behind
/// it.
double weightedSquare(const PreintegrationTable::Row& row) {
  constexpr double kExtinctionWeight = 0.1;
  return (row[0] * row[0] + row[1] * row[1] + row[2] * row[2]) / 3 +
         kExtinctionWeight * row[3] * row[3];
}

PreintegrationTable::Row difference(const PreintegrationTable::Row& a,
                                    const PreintegrationTable::Row& b) {
  return {a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]};
}

}  // namespace

PreintegrationTable::PreintegrationTable(const Range& range, bool logarithmic,
                                         const std::function<Row(double)>& rowOfValue)
    : logarithmic_(logarithmic), start_(logarithmic ? std::log(range.low) : range.low) {
  const double width = logarithmic ? std::log(range.high) - start_ : range.width();
  rowsPerUnit_ = std::isnormal(width) ? (kRows - 1) / width : 0;
  for (int i = 0; i < kRows; ++i) {
    const double at = start_ + width * i / (kRows - 1);
    const Row row = rowOfValue(logarithmic ? std::exp(at) : at);
    Row sum = sumsBefore_.back();
    for (int part = 0; part < 4; ++part) sum[part] += row[part];
    sumsBefore_.push_back(sum);
    shownBefore_.push_back(shownBefore_.back() + int{row[3] > 0});
    squaresBefore_.push_back(squaresBefore_.back() + weightedSquare(row));
    squaredStepsBefore_.push_back(squaredStepsBefore_.back() +
                                  (i == 0 ? 0 : weightedSquare(difference(row, rows_.back()))));
    rows_.push_back(row);
  }
}

double PreintegrationTable::position(double value) const {
  constexpr double kFarthest = 1e12;  // Shaders must be able to subtract positions.
  if (logarithmic_) {
    if (value <= 0) return 0;
    value = std::log(value);
  }
  return std::clamp((value - start_) * rowsPerUnit_ + 0.5, -kFarthest, kFarthest);
}

double PreintegrationTable::meanExtinction(double from, double to) const {
  const int first = rowAt(from);
  const int end = rowAt(to) + 1;
  return (sumsBefore_[end][3] - sumsBefore_[first][3]) / (end - first);
}

/// A small shift changes a row by the slope times the shift. A large one replaces it by any other
/// row within reach, for a mean squared change of twice their variance. The smaller estimate holds.
double PreintegrationTable::sensitivity(double from, double to, double shift) const {
  const int first = rowAt(from - 2 * shift);
  const int end = rowAt(to + 2 * shift) + 1;
  const double count = std::max<double>(end - first, to - from + 4 * shift);
  const double bySlope =
      shift * shift * (squaredStepsBefore_[end] - squaredStepsBefore_[first]) / count;
  const double rows = end - first;
  const double variance =
      (squaresBefore_[end] - squaresBefore_[first]) / rows -
      weightedSquare(difference(sumsBefore_[end], sumsBefore_[first])) / (rows * rows);
  return std::max(0.0, std::min(bySlope, 2 * variance));
}

}  // namespace tetrascope
