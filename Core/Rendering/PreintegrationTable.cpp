#include "Core/Rendering/PreintegrationTable.h"

#include <numeric>

namespace tetrascope {
namespace {

using Row = PreintegrationTable::Row;
using Moments = PreintegrationTable::Moments;

/// The mean over the colours, plus a term for the extinction, which hides what lies behind it.
double weightedDot(const Row& a, const Row& b) {
  constexpr double kExtinctionWeight = 0.1;
  return (a[0] * b[0] + a[1] * b[1] + a[2] * b[2]) / 3 + kExtinctionWeight * a[3] * b[3];
}

void addTo(Row& sum, double factor, const Row& row) {
  for (int part = 0; part < 4; ++part) sum[part] += factor * row[part];
}

void addTo(Moments& sum, double factor, const Moments& moments) {
  addTo(sum.mean, factor, moments.mean);
  sum.square += factor * moments.square;
}

Moments momentsOf(const Row& row) { return {row, weightedDot(row, row)}; }

/// The function's mean over one row, by the midpoint rule between the knots in it.
Row meanOverRow(const ValueAxis& axis, int row, const std::function<Row(double)>& rowOfValue) {
  const RowGrid& grid = axis.grid();
  const std::vector<double>& knots = axis.knots();
  const double low = axis.valueAt(grid.startOf(row));
  const double high = axis.valueAt(grid.startOf(row + 1));
  // Much of the data often has exactly its least or greatest value, and is meant to be transparent.
  if (row == 1) return rowOfValue(knots.front());
  if (row == grid.rowCount - 2) return rowOfValue(knots.back());
  if (!(high > low)) return rowOfValue(low);
  Row mean{};
  double from = low;
  for (auto knot = std::ranges::upper_bound(knots, low); from < high;) {
    const double to = knot != knots.end() ? std::min(*knot++, high) : high;
    addTo(mean, (to - from) / (high - low), rowOfValue(std::midpoint(from, to)));
    from = to;
  }
  return mean;
}

}  // namespace

PreintegrationTable::PreintegrationTable(ValueAxis axis,
                                         const std::function<Row(double)>& rowOfValue)
    : axis_(std::move(axis)) {
  for (int row = 0; row < grid().rowCount; ++row) {
    rows_.push_back(meanOverRow(axis_, row, rowOfValue));
    shownBefore_.push_back(shownBefore_.back() + int{rows_[row][3] > 0});
    Row step = rows_[row];
    addTo(step, -1, rows_[std::max(0, row - 1)]);
    squaredSlopesBefore_.push_back(squaredSlopesBefore_.back() +
                                   weightedDot(step, step) /
                                       (grid().startOf(row + 1) - grid().startOf(row)));
  }
  integrate();
}

// Integrals run outwards from the narrowest rows, so that those keep their precision.
void PreintegrationTable::integrate() {
  const auto widthOf = [&](int row) { return grid().startOf(row + 1) - grid().startOf(row); };
  integralsBefore_.resize(rows_.size() + 1);
  for (int row = rowAt(0); row < grid().rowCount; ++row)
    addTo(integralsBefore_[row + 1] = integralsBefore_[row], widthOf(row), momentsOf(rows_[row]));
  for (int row = rowAt(0) - 1; row >= 0; --row)
    addTo(integralsBefore_[row] = integralsBefore_[row + 1], -widthOf(row), momentsOf(rows_[row]));
}

Moments PreintegrationTable::momentsBetween(double from, double to) const {
  const int first = rowAt(from);
  const int last = rowAt(to);
  if (first == last) return momentsOf(rows_[first]);
  Moments between = integralsBefore_[last];
  addTo(between, -1, integralsBefore_[first + 1]);
  addTo(between, grid().startOf(first + 1) - from, momentsOf(rows_[first]));
  addTo(between, to - grid().startOf(last), momentsOf(rows_[last]));
  Moments means;
  addTo(means, 1 / (to - from), between);
  return means;
}

/// A small shift changes a row by the slope times the shift. A large one replaces it by any other
/// row within reach. The smaller estimate holds.
double PreintegrationTable::sensitivity(double from, double to, double shift) const {
  const double low = from - 2 * shift;
  const double high = to + 2 * shift;
  const int first = rowAt(low);
  const int last = rowAt(high);
  const double slopes = squaredSlopesBefore_[last + 1] - squaredSlopesBefore_[first];
  if (!(slopes > 0 && shift > 0)) return 0;
  const double width =
      std::max<double>(high - low, grid().startOf(first + 1) - grid().startOf(first));
  const double bySlope = shift * shift * slopes / width;
  if (first == last) return bySlope;
  const Moments own = momentsBetween(from, to);
  const Moments inReach = momentsBetween(low, high);
  return std::clamp(own.square + inReach.square - 2 * weightedDot(own.mean, inReach.mean), 0.0,
                    bySlope);
}

double PreintegrationTable::worstSensitivity(double from, double to, double shift) const {
  constexpr int kMaxPieces = 12;
  const int first = rowAt(from);
  const int rows = rowAt(to) + 1 - first;
  const int pieces = std::min(kMaxPieces, rows);
  double worst = 0;
  for (int piece = 0; piece < pieces; ++piece) {
    const double start = grid().startOf(first + rows * piece / pieces);
    const double end = grid().startOf(first + rows * (piece + 1) / pieces);
    worst =
        std::max(worst, sensitivity(std::clamp(start, from, to), std::clamp(end, from, to), shift));
  }
  return worst;
}

}  // namespace tetrascope
