#include "Core/Simplify/Planar/Hole.h"

#include <algorithm>

namespace tetrascope {
namespace {

constexpr std::size_t triples(std::size_t count) { return count * (count - 1) * (count - 2) / 6; }

}  // namespace

/// A triangle's barycentric frame: the weights of its second and third corner as linear functions
/// of position.
struct Hole::Frame {
  Frame() = default;
  Frame(const Sample& a, const Sample& b, const Sample& c)
      : origin(a.position), values{a.values, b.values, c.values} {
    const Vec2 u = b.position - origin;
    const Vec2 v = c.position - origin;
    const double inverse = 1 / cross(u, v);
    second = {v.y * inverse, -v.x * inverse};
    third = {-u.y * inverse, u.x * inverse};
    steepness = std::sqrt(std::max(std::max(dot(u, u), dot(v, v)), dot(u - v, u - v))) * inverse;
  }

  Vec2 weights(const Vec2& position) const {
    return {dot(second, position - origin), dot(third, position - origin)};
  }
  static double depth(const Vec2& w) { return std::min(std::min(w.x, w.y), 1 - w.x - w.y); }
  double rise(std::size_t channel, int corner) const {
    return values[corner][channel] - values[0][channel];
  }
  double value(std::size_t channel, const Vec2& w) const {
    return values[0][channel] + w.x * rise(channel, 1) + w.y * rise(channel, 2);
  }

  Vec2 origin;
  Vec2 second;
  Vec2 third;
  double steepness = 0;  ///< The reciprocal of its least height; negative if it is clockwise.
  std::array<const double*, 3> values{};
};

void Hole::open(std::span<const Index> polygon, Index centre) {
  plane_ = &data_.planes->at(centre);
  origin_ = data_.points[centre];
  centre_ = centre;
  centreValues_ = sampleOf(centre).values;
  corners_.clear();
  samples_.clear();
  for (const Index point : polygon) corners_.push_back(sampleOf(point));
}

bool Hole::closesOverCentre() const {
  const Vec2& a = corners_.front().position;
  const Vec2& b = corners_.back().position;
  return corners_.size() >= 3 && dot(a, b) < 0 &&
         std::abs(cross(a, b)) <= data_.rounding * std::sqrt(dot(a - b, a - b));
}

template <class Difference>
double Hole::errorOf(Index point, Difference difference) const {
  if (data_.channels == 1 && data_.strictness.empty()) return std::pow(difference(0), 2);
  double largest = 0;
  for (std::size_t number = 0; number < data_.fields.size(); ++number) {
    const Field& field = data_.fields[number];
    const double factor =
        data_.strictness.empty() ? 1 : data_.strictness[point * data_.fields.size() + number];
    double sum = 0;
    for (std::size_t channel = field.firstChannel; channel < field.endChannel; ++channel)
      sum += std::pow(factor * difference(channel), 2);
    largest = std::max(largest, sum);
  }
  return largest;
}

/// The largest error of the searched samples in a triangle. It is infinite if the triangle is
/// degenerate or clockwise.
double Hole::errorOfEar(std::size_t a, std::size_t b, std::size_t c) {
  double& known = earErrors_[triples(c) + b * (b - 1) / 2 + a];
  if (known >= 0) return known;
  const Frame frame(corners_[a], corners_[b], corners_[c]);
  const double onEdge = data_.rounding * frame.steepness;
  if (!(frame.steepness > 0 && onEdge < 0.5)) return known = kInfinity;
  double largest = 0;
  for (const Sample& sample : std::span(samples_).first(searched_)) {
    const Vec2 w = frame.weights(sample.position);
    const double error = errorOf(sample.point, [&](std::size_t channel) {
      return sample.values[channel] - frame.value(channel, w);
    });
    largest = std::max(largest, error * static_cast<double>(Frame::depth(w) >= -onEdge));
  }
  return known = largest;
}

/// The largest difference in value between a new edge and the old spokes, where it crosses them.
double Hole::introducedError(std::size_t from, std::size_t to) const {
  const Sample& p = corners_[from];
  const Sample& q = corners_[to];
  double largest = 0;
  for (const Sample& spoke : corners_) {
    const double inverse = 1 / cross(spoke.position, q.position - p.position);
    const double s = cross(p.position, q.position) * inverse;
    const double t = cross(p.position, spoke.position) * inverse;
    if (!(s >= 0 && s < 1 && t > 0 && t < 1)) continue;
    largest = std::max(largest, errorOf(centre_, [&](std::size_t channel) {
                         return (1 - s) * centreValues_[channel] + s * spoke.values[channel] -
                                (1 - t) * p.values[channel] - t * q.values[channel];
                       }));
  }
  return largest;
}

/// Greedy ear clipping, cheapest first. It skips the ears that exceed the limits, and fails if only
/// those are left.
bool Hole::clipEars(Rule rule) {
  // The most that a thin ear adds to its cost, and the thinness at which it adds half of that.
  constexpr double kShapeWeight = 0.03;
  constexpr double kHalfThinness = 10;
  std::array<std::size_t, kMaxCorners> left{};
  std::array<double, kMaxCorners> costs{};
  std::size_t count = corners_.size();
  std::iota(left.begin(), left.end(), 0);
  const auto before = [&](std::size_t i) { return i == 0 ? count - 1 : i - 1; };
  const auto after = [&](std::size_t i) { return i + 1 == count ? 0 : i + 1; };
  const auto earAt = [&](std::size_t i) -> Ear {
    if (i == 0) return {left[0], left[1], left[count - 1]};
    return i + 1 == count ? Ear{left[0], left[i - 1], left[i]}
                          : Ear{left[i - 1], left[i], left[i + 1]};
  };
  const auto costAt = [&](std::size_t i) {
    const Vec2& a = corners_[left[before(i)]].position;
    const Vec2& b = corners_[left[i]].position;
    const Vec2& c = corners_[left[after(i)]].position;
    const double area = cross(b - a, c - a);
    if (!(area > 0)) return kInfinity;
    for (std::size_t j = after(after(i)); j != before(i); j = after(j)) {
      const Vec2& p = corners_[left[j]].position;
      if (std::min(std::min(cross(b - a, p - a), cross(c - b, p - b)), cross(a - c, p - c)) >= 0)
        return kInfinity;
    }
    const auto [x, y, z] = earAt(i);
    // Among equal errors, as in a flat field, well-shaped ears keep the vertices' degrees low.
    const double thinness = dot(a - c, a - c) / area;
    return kShapeWeight * thinness / (thinness + kHalfThinness) +
           (rule == Rule::LeastError ? errorOfEar(x, y, z)
                                     : introducedError(left[before(i)], left[after(i)]));
  };

  ears_.clear();
  for (std::size_t i = 0; i < count && count > 3; ++i) costs[i] = costAt(i);
  while (count >= 3) {
    const std::size_t i =
        count == 3 ? 0 : std::min_element(costs.begin(), costs.begin() + count) - costs.begin();
    if (count > 3 && costs[i] == kInfinity) return false;
    const Ear ear = earAt(i);
    if (!(errorOfEar(ear[0], ear[1], ear[2]) <= 1)) {
      if (count == 3) return false;
      costs[i] = kInfinity;
      continue;
    }
    ears_.push_back(ear);
    std::copy(left.begin() + i + 1, left.begin() + count, left.begin() + i);
    std::copy(costs.begin() + i + 1, costs.begin() + count, costs.begin() + i);
    if (--count <= 3) continue;
    for (const std::size_t j : {i % count, before(i % count)}) costs[j] = costAt(j);
  }
  return true;
}

/// Finds a valid triangulation if there is one, by dynamic programming over sub-polygons.
/// Counter-clockwise triangles that meet along their edges cover the polygon exactly once, so none
/// needs an overlap test against the others.
bool Hole::searchAll() {
  const std::size_t count = corners_.size();
  // `apex[a][c]` is the third corner at the edge (a, c) in the sub-polygon from a to c, or 0 if
  // none fits.
  std::array<std::array<std::uint8_t, kMaxCorners>, kMaxCorners> apex{};
  const auto fits = [&](std::size_t a, std::size_t b) { return b == a + 1 || apex[a][b] != 0; };
  for (std::size_t c = 2; c < count; ++c) {
    for (std::size_t a = c - 1; a-- > 0;) {
      for (std::size_t b = a + 1; b < c && apex[a][c] == 0; ++b) {
        if (fits(a, b) && fits(b, c) && errorOfEar(a, b, c) <= 1)
          apex[a][c] = static_cast<std::uint8_t>(b);
      }
    }
  }
  if (!fits(0, count - 1)) return false;
  ears_.assign(1, {0, apex[0][count - 1], count - 1});
  for (std::size_t i = 0; i < ears_.size(); ++i) {
    const auto [a, b, c] = ears_[i];
    if (b > a + 1) ears_.push_back({a, apex[a][b], b});
    if (c > b + 1) ears_.push_back({b, apex[b][c], c});
  }
  return true;
}

bool Hole::search() {
  earErrors_.assign(triples(corners_.size()), -1);
  return clipEars(Rule::LeastIntroducedError) || clipEars(Rule::LeastError) || searchAll();
}

bool Hole::fill() {
  searched_ = samples_.size();
  return search();
}

bool Hole::confirm() {
  for (;;) {
    std::array<std::size_t, kMaxCorners> worst{};
    worst.fill(kNone);
    locateSamples(worst);
    std::sort(worst.begin(), worst.begin() + ears_.size());
    if (worst[0] == kNone) return true;
    if (worst[0] < searched_) return false;
    for (std::size_t i = 0; worst[i] != kNone; ++i)
      std::swap(samples_[worst[i]], samples_[searched_++]);
    if (!search()) return false;
  }
}

/// Finds each sample's ear and error. Notes each ear's worst sample, if that exceeds the limits.
void Hole::locateSamples(std::span<std::size_t> worstOfEar) {
  std::array<Frame, kMaxCorners> frames;
  std::array<double, kMaxCorners> largest;
  for (std::size_t i = 0; i < ears_.size(); ++i) {
    frames[i] = Frame(corners_[ears_[i][0]], corners_[ears_[i][1]], corners_[ears_[i][2]]);
    largest[i] = 1;
  }
  Index ear = 0;
  for (Sample& sample : samples_) {
    // Consecutive samples tend to lie in the same triangle.
    double deepest = Frame::depth(frames[ear].weights(sample.position));
    for (Index i = 0; i < ears_.size() && deepest < 0; ++i) {
      const double depth = Frame::depth(frames[i].weights(sample.position));
      ear = depth > deepest ? i : ear;
      deepest = std::max(deepest, depth);
    }
    sample.ear = ear;
    const Frame& frame = frames[sample.ear];
    const Vec2 w = frame.weights(sample.position);
    // Rounding may have put the point just outside the triangle, or off its plane. It is then
    // interpolated at a slightly different position, which the error must allow for.
    const double aside = 2 * (std::max(0.0, -deepest) + plane_->roughness * frame.steepness);
    const double error = errorOf(sample.point, [&](std::size_t channel) {
      return std::abs(sample.values[channel] - frame.value(channel, w)) +
             aside * (std::abs(frame.rise(channel, 1)) + std::abs(frame.rise(channel, 2)));
    });
    sample.above = data_.channels == 1 ? sample.values[0] - frame.value(0, w) : error;
    if (error > largest[ear]) {
      largest[ear] = error;
      worstOfEar[ear] = &sample - samples_.data();
    }
  }
}

}  // namespace tetrascope
