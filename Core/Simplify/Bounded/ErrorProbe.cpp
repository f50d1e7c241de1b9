#include "Core/Simplify/Bounded/ErrorProbe.h"

#include <algorithm>
#include <utility>

namespace tetrascope {
namespace {

bool intersects(const FieldBvh::Node& node, const Vec3& centre, const Vec3& half) {
  const Vec3 apart = absolute(node.centre - centre) - node.half - half;
  return std::max(std::max(apart.x, apart.y), apart.z) < 0;
}

double largestSize(double low, double high) { return std::max(std::max(high, -low), 0.0); }

}  // namespace

ErrorProbe::ErrorProbe(const FieldBvh& tree)
    : tree_(tree), values_(tree.channelCount()), gradients_(tree.channelCount()) {}

/// `errorOf(channel)` bounds a difference's size. Where it is NaN, there is nothing to compare.
template <class ErrorOf>
[[gnu::always_inline]] inline bool ErrorProbe::exceeds(ErrorOf errorOf) const {
  if (values_.size() == 1) return errorOf(0) > limits_[0];
  const double* limit = limits_.data();
  for (const Field& field : tree_.fields()) {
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
  const auto& points = tree_.mesh().points;
  Box box;
  for (const Index vertex : vertices) box.add(points[vertex]);
  const Vec3 centre = box.centre();
  const Vec3 half = 0.5 * box.size();
  const bool valuesKnown = !tree_.hasCellChannels();
  frontier_.clear();
  for (Index at = 0; at < tree_.nodes().size();) {
    const FieldBvh::Node& node = tree_.nodes()[at];
    const FieldBvh::Slab* slabs = tree_.slabs(at);
    // Whatever the cells are, their values lie between those at the vertices.
    const auto errorOf = [&](std::size_t channel) {
      const auto& [gradient, rest] = slabs[channel];
      double low = kInfinity;
      double high = -kInfinity;
      for (const Index vertex : vertices) {
        const double own =
            tree_.value(channel, vertex) - dot(gradient, points[vertex] - node.centre);
        low = std::min(low, own);
        high = std::max(high, own);
      }
      return largestSize(rest.low - high, rest.high - low);
    };
    const auto halfWidth = [&](std::size_t channel) { return slabs[channel].rest.width() / 2; };
    if (!intersects(node, centre, half) ||
        (valuesKnown && !exceeds(halfWidth) && !exceeds(errorOf))) {
      at = node.end;
    } else if (node.end == at + 1 || squaredLength(node.half) < squaredLength(half)) {
      frontier_.push_back(std::exchange(at, node.end));
    } else {
      ++at;
    }
  }
  return !frontier_.empty();
}

/// Returns false for a cell that cannot be measured: it is too thin, or has no cell values.
bool ErrorProbe::take(const Tet& tet) {
  corners_ = tree_.mesh().corners(tet);
  const Barycentric& barycentric = barycentric_.emplace(corners_);
  for (int i = 0; i < 3; ++i) edges_[i] = corners_[i + 1] - corners_[0];
  const Box box = boundingBox(corners_);
  centre_ = box.centre();
  half_ = 0.5 * box.size();
  noise_ = 0;
  for (int i = 1; i < 4; ++i) noise_ += 1e-15 * dot(absolute(barycentric.gradient(i)), box.size());
  const Index source = tree_.hasCellChannels() ? tree_.cellAt(centroid(corners_)) : 0;
  if (source == kNone || !(noise_ < kMeasuringSlack / 8)) return false;
  for (std::size_t channel = 0; channel < values_.size(); ++channel) {
    values_[channel] = tree_.cornerValues(channel, tet, source);
    gradients_[channel] = barycentric.gradientOf(values_[channel]);
  }
  return true;
}

inline bool ErrorProbe::mayExceed(Index at) const {
  const FieldBvh::Node& node = tree_.nodes()[at];
  if (!intersects(node, centre_, half_)) return false;

  // The slab's slope less the cell's does most at a corner, of the box or of the cell.
  const Vec3 offset = corners_[0] - node.centre;
  const auto errorOf = [&](std::size_t channel) {
    const auto& [gradient, rest] = tree_.slabs(at)[channel];
    const Vec3 slope = gradient - gradients_[channel];
    const double reach = dot(absolute(slope), node.half);
    const Vec3 rises{dot(slope, edges_[0]), dot(slope, edges_[1]), dot(slope, edges_[2])};
    const double low =
        dot(slope, offset) + std::min(std::min(rises.x, rises.y), std::min(rises.z, 0.0));
    const double high =
        dot(slope, offset) + std::max(std::max(rises.x, rises.y), std::max(rises.z, 0.0));
    const double own = values_[channel][0] - dot(gradients_[channel], offset);
    return largestSize(rest.low - own + std::max(low, -reach),
                       rest.high - own + std::min(high, reach));
  };
  if (!exceeds(errorOf)) return false;

  const Weights weights = (*barycentric_)(node.centre);
  double depth = kInfinity;
  for (int i = 0; i < 4; ++i)
    depth = std::min(depth, weights[i] + dot(absolute(barycentric_->gradient(i)), node.half));
  return depth > noise_;
}

inline bool ErrorProbe::mayExceed(const Tet& tet, Index cell) const {
  return exceeds([&](std::size_t channel) {
    const Weights values = tree_.cornerValues(channel, tet, cell);
    double largest = 0;
    for (int i = 0; i < 4; ++i) {
      const double rise = dot(gradients_[channel], tree_.mesh().points[tet[i]] - corners_[0]);
      largest = std::max(largest, std::abs(values[i] - values_[channel][0] - rise));
    }
    return largest;
  });
}

/// Calls `visit(field, error, place)` for errors above the limits, until it returns true.
template <class Visit>
bool ErrorProbe::searchCell(Index cell, Visit& visit) {
  const Tet& tet = tree_.mesh().cells[cell];
  if (!mayExceed(tet, cell) ||
      !intersection_.find(tree_.mesh().corners(tet), corners_, *barycentric_, noise_))
    return false;
  for (std::size_t number = 0; number < limits_.size(); ++number) {
    const Field& field = tree_.fields()[number];
    TetIntersection::AtEnds squares{};
    for (std::size_t channel = field.firstChannel; channel < field.endChannel; ++channel) {
      const auto errors =
          intersection_.difference(tree_.cornerValues(channel, tet, cell), values_[channel]);
      for (std::size_t i = 0; i < errors.size(); ++i) squares[i] += errors[i] * errors[i];
    }
    double worst = 0;
    for (const double square : squares) worst = std::max(worst, square);
    if (worst <= limits_[number] * limits_[number] || !intersection_.isSolid()) continue;
    const auto end = std::ranges::find(squares, worst) - squares.begin();
    if (visit(number, std::sqrt(worst), Location{cell, intersection_.weightsInSmall(end)}))
      return true;
  }
  return false;
}

template <class Visit>
bool ErrorProbe::search(Visit visit) {
  for (const Index root : frontier_) {
    for (Index at = root, end = tree_.nodes()[root].end; at < end;) {
      const FieldBvh::Node& node = tree_.nodes()[at];
      if (!mayExceed(at)) {
        at = node.end;
        continue;
      }
      if (++at < node.end) continue;
      for (const Index cell : tree_.cellsOf(node)) {
        if (searchCell(cell, visit)) return true;
      }
    }
  }
  return false;
}

std::optional<Location> ErrorProbe::findExcess(const Tet& tet, std::span<const double> limits) {
  if (!take(tet)) return Location{};
  limits_.assign(limits.begin(), limits.end());
  std::optional<Location> found;
  search([&](std::size_t /*field*/, double /*error*/, const Location& place) {
    found = place;
    return true;
  });
  return found;
}

std::vector<double> ErrorProbe::measure(const Tet& tet, std::span<const double> limits) {
  constexpr double kHeadroom = 1.02;  // spares looking at all that is nearly as bad
  limits_ = limitsOf(tree_.fields(), 0, ErrorUnits::Absolute);
  for (std::size_t field = 0; field < limits.size(); ++field)
    limits_[field] = std::min(limits_[field], limits[field]);
  if (!focus(tet, std::vector(limits_))) return limits_;
  if (!take(tet)) return {limits.begin(), limits.end()};
  search([&](std::size_t field, double error, const Location& /*place*/) {
    limits_[field] = std::max(error, std::min(kHeadroom * error, limits[field]));
    return false;
  });
  return limits_;
}

}  // namespace tetrascope
