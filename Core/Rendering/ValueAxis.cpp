#include "Core/Rendering/ValueAxis.h"

#include "Core/Base/Groups.h"

namespace tetrascope {
namespace {

/// The range spans at most so many units, which leaves floats room for gradients and sums.
constexpr double kMaxUnits = 1e20;

/// An even axis has a unit a little longer than its range, so that the rows at its ends fit.
constexpr double kEvenUnit = 1 + 8.0 / ValueAxis::kMaxRows;

}  // namespace

ValueAxis::ValueAxis(const Range& range, std::vector<double> knots) : knots_(std::move(knots)) {
  std::erase_if(knots_, [&](double knot) { return !range.contains(knot); });
  knots_.insert(knots_.end(), {range.low, range.high});
  std::ranges::sort(knots_);
  knots_.erase(std::unique(knots_.begin(), knots_.end()), knots_.end());
  place(range.low, kEvenUnit * range.width());

  // Tries to centre the rows on each of the narrowest intervals, at a few scales.
  constexpr std::size_t kTrials = 8;
  constexpr double kNarrowFraction = 16.0 / kMaxRows;
  const auto widthOf = [&](Index interval) { return knots_[interval + 1] - knots_[interval]; };
  std::vector<Index> intervals = allIndices(knots_.size() - 1);
  std::ranges::stable_sort(intervals, {}, widthOf);
  intervals.resize(std::min(kTrials, intervals.size()));
  ValueAxis trial = *this;
  for (const Index interval : intervals) {
    if (widthOf(interval) > kNarrowFraction * range.width()) break;
    for (const double widths : {1, 8, 64}) {
      trial.place(knots_[interval], widths * widthOf(interval));
      if (trial.resolution() > resolution()) *this = trial;
    }
  }
}

ValueAxis ValueAxis::logarithmic(const Range& range, std::vector<double> knots, double least) {
  ValueAxis axis(range, std::move(knots));
  // An even axis serves within one octave, and is more precise there.
  if (range.width() > std::min(std::abs(range.low), std::abs(range.high))) axis.place(0, least);
  return axis;
}

ValueAxis ValueAxis::byRank(const Range& range, std::vector<double> knots) {
  ValueAxis axis(range, std::move(knots));
  axis.isByRank_ = axis.knots_.size() > 1;
  if (axis.isByRank_) axis.place(0, kEvenUnit * static_cast<double>(axis.knots_.size() - 1));
  return axis;
}

void ValueAxis::place(double origin, double unit) {
  constexpr double kFarthestOutlier = 1e8;  // In lengths of the axis.
  origin_ = origin;
  unit_ = isByRank_ ? unit : std::max(unit, (knots_.back() - knots_.front()) / kMaxUnits);
  if (!std::isnormal(unit_)) unit_ = std::isnormal(origin) ? std::abs(origin) : 1;
  farthest_ = kMaxUnits;
  const auto low = static_cast<float>(position(knots_.front()));
  const auto high = static_cast<float>(position(knots_.back()));
  farthest_ = kFarthestOutlier * std::max({1.0F, -low, high});
  // Rows any narrower than at this shift would drown in the rounding of positions.
  constexpr int kLeastShift = 8;
  grid_.shift = kLeastShift - 1;
  do {
    ++grid_.shift;
    grid_.firstRow = (RowGrid::keyOf(low) >> grid_.shift) - 1;
    grid_.rowCount = (RowGrid::keyOf(high) >> grid_.shift) + 2 - grid_.firstRow;
  } while (grid_.rowCount > kMaxRows);
}

/// A score that grows with each interval's rows, until it has enough.
double ValueAxis::resolution() const {
  constexpr double kEnoughRows = 32;
  const auto rowOf = [&](double value) {
    return std::ldexp(RowGrid::keyOf(static_cast<float>(position(value))), -grid_.shift);
  };
  double score = 0;
  for (std::size_t i = 1; i < knots_.size(); ++i) {
    const double rows = rowOf(knots_[i]) - rowOf(knots_[i - 1]);
    score += rows / (rows + kEnoughRows);
  }
  return score;
}

double ValueAxis::position(double value) const {
  if (isByRank_) {
    const auto above = std::upper_bound(knots_.begin() + 1, knots_.end() - 1, value);
    value = static_cast<double>(above - knots_.begin() - 1) +
            (value - above[-1]) / (above[0] - above[-1]);
  }
  return std::clamp((value - origin_) / unit_, -farthest_, farthest_);
}

double ValueAxis::valueAt(double position) const {
  const double value = origin_ + unit_ * position;
  if (!isByRank_) return value;
  const auto below =
      static_cast<std::size_t>(std::clamp(value, 0.0, static_cast<double>(knots_.size() - 2)));
  return std::lerp(knots_[below], knots_[below + 1], value - static_cast<double>(below));
}

}  // namespace tetrascope
