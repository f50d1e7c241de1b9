#include "Core/Simplify/Bounded/ErrorProbe.h"

#include <algorithm>
#include <utility>

namespace tetrascope {
namespace {

bool intersects(const FieldBvh::Node& node, const Vec3& centre, const Vec3& half) {
  const Vec3 apart = absolute(node.centre - centre) - node.half - half;
  return std::max(std::max(apart.x, apart.y), apart.z) < 0;
}

/// The largest absolute value in an interval, or 0 if it is empty.
double largestAbsolute(double low, double high) { return std::max(std::max(high, -low), 0.0); }

/// Whether a cell's values lie so far apart that their rounding exceeds a limit, as between a fill
/// value and the others. Nothing can be proven there.
bool hidesInRounding(std::span<const Field> fields, std::span<const Weights> values,
                     std::span<const double> limits) {
  for (std::size_t i = 0; i < fields.size(); ++i) {
    for (std::size_t channel = fields[i].firstChannel; channel < fields[i].endChannel; ++channel) {
      const auto [low, high] = std::ranges::minmax(values[channel]);
      if (kValueRounding * (high - low) > limits[i]) return true;
    }
  }
  return false;
}

/// A visitor for ErrorProbe::search that ends it at the first excess.
auto stopsAt(std::optional<Location>& found) {
  return [&found](std::size_t /*field*/, double /*error*/, const Location& location) {
    found = location;
    return true;
  };
}

/// A visitor that raises `bounds` to cover each error.
auto raises(std::vector<double>& bounds, std::span<const double> limits) {
  return [&bounds, limits](std::size_t field, double error, const Location& /*location*/) {
    bounds[field] = ErrorProbe::withHeadroom(error, limits[field]);
    return false;
  };
}

}  // namespace

ErrorProbe::ErrorProbe(const OriginalField& original)
    : original_(original), values_(original.channelCount()), gradients_(original.channelCount()) {}

inline const double* ErrorProbe::limitsAt(const LimitScales& scales, Index item) {
  return isMeasuring_ ? limits_.data() : scales.apply(item, limits_, scaledLimits_);
}

/// Whether any field's error exceeds its limit. `errorOf(channel)` bounds the absolute difference
/// in one channel; where it is NaN, there is nothing to compare.
template <class ErrorOf>
[[gnu::always_inline]] inline bool ErrorProbe::exceeds(ErrorOf errorOf, const double* limit) const {
  if (values_.size() == 1) return errorOf(0) > *limit;
  for (const Field& field : original_.fields()) {
    double sum = 0;
    for (std::size_t channel = field.firstChannel; channel < field.endChannel; ++channel) {
      const double error = errorOf(channel);
      sum += error * error;
    }
    if (sum > *limit * *limit) return true;
    ++limit;
  }
  return false;
}

bool ErrorProbe::focus(std::span<const Index> vertices, std::span<const double> limits) {
  limits_.assign(limits.begin(), limits.end());
  isMeasuring_ = false;
  return focus(vertices);
}

bool ErrorProbe::focus(std::span<const Index> vertices) {
  tree_ = &original_.tree();
  const auto& points = original_.mesh().points;
  Box box;
  for (const Index vertex : vertices) box.add(points[vertex]);
  const Vec3 centre = box.centre();
  const Vec3 half = 0.5 * box.size();
  const bool valuesKnown = !original_.hasCellChannels();
  frontier_.clear();
  for (Index at = 0; at < tree_->nodes().size();) {
    const FieldBvh::Node& node = tree_->nodes()[at];
    const FieldBvh::Slab* slabs = tree_->slabs(at);
    // Any cell's field minus the slab's linear function is linear, so it lies between its values at
    // the vertices.
    const auto errorOf = [&](std::size_t channel) {
      const auto& [gradient, residual] = slabs[channel];
      double low = kInfinity;
      double high = -kInfinity;
      for (const Index vertex : vertices) {
        const double intercept =
            original_.value(channel, vertex) - dot(gradient, points[vertex] - node.centre);
        low = std::min(low, intercept);
        high = std::max(high, intercept);
      }
      return largestAbsolute(residual.low - high, residual.high - low);
    };
    // That bound is at least half of the slab's width, which is quicker to test.
    const auto halfWidth = [&](std::size_t channel) { return slabs[channel].residual.width() / 2; };
    const double* limits = limitsAt(tree_->scales(), at);
    if (!intersects(node, centre, half) ||
        (valuesKnown && !exceeds(halfWidth, limits) && !exceeds(errorOf, limits))) {
      at = node.end;
    } else if (node.end == at + 1 || squaredLength(node.half) < squaredLength(half)) {
      frontier_.push_back(std::exchange(at, node.end));
    } else {
      ++at;
    }
  }
  return !frontier_.empty();
}

bool ErrorProbe::setCell(const Tet& tet) {
  corners_ = original_.mesh().corners(tet);
  const Barycentric& barycentric = barycentric_.emplace(corners_);
  for (int i = 0; i < 3; ++i) edges_[i] = corners_[i + 1] - corners_[0];
  const Box box = boundingBox(corners_);
  centre_ = box.centre();
  half_ = 0.5 * box.size();
  noise_ = 0;
  for (int i = 1; i < 4; ++i)
    noise_ += kCoordinateRounding * dot(absolute(barycentric.gradient(i)), box.size());
  const Index source =
      original_.hasCellChannels() ? original_.tree().cellAt(centroid(corners_)) : 0;
  if (source == kNone || !(noise_ < kMaxCoordinateNoise)) return false;
  for (std::size_t channel = 0; channel < values_.size(); ++channel) {
    values_[channel] = original_.cornerValues(channel, tet, source);
    gradients_[channel] = barycentric.gradientOf(values_[channel]);
  }
  return true;
}

/// The bounding step for a node: false if it misses the cell, or its slabs prove the limits.
inline bool ErrorProbe::mayExceed(Index at) {
  const FieldBvh::Node& node = tree_->nodes()[at];
  if (!intersects(node, centre_, half_)) return false;

  // The difference between the slab's function and the cell's is linear, so its extremes are at
  // corners. Both the node's box and the cell bound it, and the tighter bound counts.
  const Vec3 offset = corners_[0] - node.centre;
  const auto errorOf = [&](std::size_t channel) {
    const auto& [gradient, residual] = tree_->slabs(at)[channel];
    const Vec3 slope = gradient - gradients_[channel];
    const double reach = dot(absolute(slope), node.half);
    const Vec3 rises{dot(slope, edges_[0]), dot(slope, edges_[1]), dot(slope, edges_[2])};
    const double low =
        dot(slope, offset) + std::min(std::min(rises.x, rises.y), std::min(rises.z, 0.0));
    const double high =
        dot(slope, offset) + std::max(std::max(rises.x, rises.y), std::max(rises.z, 0.0));
    const double intercept = values_[channel][0] - dot(gradients_[channel], offset);
    return largestAbsolute(residual.low - intercept + std::max(low, -reach),
                           residual.high - intercept + std::min(high, reach));
  };
  if (!exceeds(errorOf, limitsAt(tree_->scales(), at))) return false;

  // The node's box may still lie wholly outside one of the cell's faces.
  const Weights weights = (*barycentric_)(node.centre);
  double depth = kInfinity;
  for (int i = 0; i < 4; ++i)
    depth = std::min(depth, weights[i] + dot(absolute(barycentric_->gradient(i)), node.half));
  return depth > noise_;
}

/// The bounding step for one original cell: compares its corners with the linear extension of the
/// cell under test, which spares most intersections.
inline bool ErrorProbe::mayExceed(const Tet& tet, Index cell, const double* limits) const {
  return exceeds(
      [&](std::size_t channel) {
        const Weights values = original_.cornerValues(channel, tet, cell);
        double largest = 0;
        for (int i = 0; i < 4; ++i) {
          const double rise =
              dot(gradients_[channel], original_.mesh().points[tet[i]] - corners_[0]);
          largest = std::max(largest, std::abs(values[i] - values_[channel][0] - rise));
        }
        return largest;
      },
      limits);
}

/// Intersects one original cell with the cell under test. Calls `visit(field, error, location)` for
/// each field whose largest error there is above its limit, until that returns true.
template <class Visit>
bool ErrorProbe::searchCell(Index cell, Visit& visit) {
  const Tet& tet = original_.mesh().cells[cell];
  const double* limits = limitsAt(original_.cellScales(), cell);
  if (!mayExceed(tet, cell, limits) ||
      !intersection_.find(original_.mesh().corners(tet), corners_, *barycentric_, noise_))
    return false;
  for (std::size_t number = 0; number < limits_.size(); ++number) {
    const Field& field = original_.fields()[number];
    TetIntersection::AtEnds squares{};
    for (std::size_t channel = field.firstChannel; channel < field.endChannel; ++channel) {
      const auto errors =
          intersection_.difference(original_.cornerValues(channel, tet, cell), values_[channel]);
      for (std::size_t i = 0; i < errors.size(); ++i) squares[i] += errors[i] * errors[i];
    }
    double worst = 0;
    for (const double square : squares) worst = std::max(worst, square);
    if (worst <= limits[number] * limits[number] || !intersection_.isSolid()) continue;
    const auto end = std::ranges::find(squares, worst) - squares.begin();
    if (visit(number, std::sqrt(worst), Location{cell, intersection_.weightsInSmall(end)}))
      return true;
  }
  return false;
}

/// Calls searchCell for each original cell that cannot be pruned, until it returns true.
template <class Visit>
bool ErrorProbe::search(Visit visit) {
  for (const Index root : frontier_) {
    for (Index at = root, end = tree_->nodes()[root].end; at < end;) {
      const FieldBvh::Node& node = tree_->nodes()[at];
      if (!mayExceed(at)) {
        at = node.end;
        continue;
      }
      if (++at < node.end) continue;
      for (const Index cell : tree_->cellsOf(node)) {
        if (searchCell(cell, visit)) return true;
      }
    }
  }
  return false;
}

std::optional<Location> ErrorProbe::findExcess(const Tet& tet, std::span<const double> limits) {
  if (!setCell(tet) || hidesInRounding(original_.fields(), values_, limits)) return Location{};
  limits_.assign(limits.begin(), limits.end());
  std::optional<Location> found;
  search(stopsAt(found));
  return found;
}

std::optional<Location> ErrorProbe::findExcessIn(Index cell, std::span<const double> limits) {
  limits_.assign(limits.begin(), limits.end());
  isMeasuring_ = false;
  std::optional<Location> found;
  auto visit = stopsAt(found);
  searchCell(cell, visit);
  return found;
}

// The search starts with limits of zero, and raises them to each error that it finds.
std::vector<double> ErrorProbe::measure(const Tet& tet, std::span<const double> limits) {
  limits_ = leastBounds(original_.fields(), limits);
  isMeasuring_ = true;
  if (!focus(tet)) return limits_;
  if (!setCell(tet)) return {limits.begin(), limits.end()};
  search(raises(limits_, limits));
  return limits_;
}

void ErrorProbe::measureIn(Index cell, std::span<const double> limits,
                           std::vector<double>& bounds) {
  limits_.swap(bounds);
  isMeasuring_ = true;
  auto visit = raises(limits_, limits);
  searchCell(cell, visit);
  limits_.swap(bounds);
}

std::vector<double> leastBounds(std::span<const Field> fields, std::span<const double> limits) {
  std::vector<double> bounds = limitsOf(fields, 0, ErrorUnits::Absolute);
  for (std::size_t field = 0; field < limits.size(); ++field)
    bounds[field] = std::min(bounds[field], limits[field]);
  return bounds;
}

}  // namespace tetrascope
