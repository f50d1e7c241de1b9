#include "Core/Features/Tensors/StreamTubes.h"

#include <algorithm>

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Features/Tensors/SearchPlane.h"

namespace tetrascope::tensors {
namespace {

/// The advancing end of a line, and its unit direction.
struct Tip {
  TensorSample sample;
  Vec3 heading;
};

struct TubeRules {
  const AnisotropicRegion& linear;
  const std::optional<AnisotropicRegion>& planar;  ///< Present if lines may cross it.
  double step;
};

/// Traces one line, both ways from its seed.
class TubeTracer {
 public:
  TubeTracer(const TubeRules& rules, const Surroundings& surroundings)
      : rules_(rules),
        field_(rules.linear.field()),
        surroundings_(surroundings),
        nearness_(std::min(rules.step, field_.resolution()) / 2),
        grid_(field_.box().low, 8 * rules.step) {}

  Feature trace(const TensorSample& seed) && {
    remember({seed.position, seed.position}, 0);
    const Vec3 heading = rules_.linear.directionOf(seed);
    line_.points.emplace_back(seed, heading);
    if (follow({seed, heading}, 1) == End::AtSeed) {
      line_.points.push_back(line_.points[0]);
      return std::move(line_);
    }
    std::reverse(line_.points.begin(), line_.points.end());
    for (FeaturePoint& point : line_.points) point.direction = -point.direction;
    follow({seed, -heading}, -1);
    return std::move(line_);
  }

 private:
  enum class End { AtSeed, Elsewhere };

  /// Appends points until the line ends. `sense` is the sign of the arc length in this direction.
  End follow(const Tip& seed, int sense) {
    Tip tip = seed;
    // Points in a planar region are kept only once the line has found a fibre beyond it.
    std::size_t confirmed = line_.points.size();
    double along = 0;
    double confirmedAlong = 0;
    // A line must have left its seed by this many steps before it can close there.
    constexpr double kMinLoopSteps = 3;
    while (std::abs(along - confirmedAlong) < field_.box().diagonal()) {
      const double distance = rules_.step * rules_.linear.stretch(tip.sample, tip.heading);
      const auto next = moved(tip, distance);
      if (!next) break;
      along += sense * distance;
      const Line segment{tip.sample.position, next->sample.position};
      if (along > kMinLoopSteps * distance && reaches(seed, segment)) return End::AtSeed;
      if (meetsItself(segment[1], along)) break;
      remember(segment, along);
      tip = *next;
      line_.points.emplace_back(tip.sample, tip.heading);
      if (rules_.linear.contains(tip.sample)) {
        confirmed = line_.points.size();
        confirmedAlong = along;
      }
      if (line_.points.size() % kChunkSize == 0) surroundings_.report(line_.points.size());
    }
    line_.points.erase(line_.points.begin() + static_cast<std::ptrdiff_t>(confirmed),
                       line_.points.end());
    return End::Elsewhere;
  }

  /// Whether a step comes back to the seed, heading the same way.
  bool reaches(const Tip& seed, const Line& step) const {
    return dot(step[1] - step[0], seed.heading) > 0 &&
           closestPoint(step, seed.sample.position).squaredDistance < nearness_ * nearness_;
  }

  /// The direction in which a line that arrives with `heading` continues, or nothing if it ends.
  std::optional<Vec3> headingAt(const TensorSample& sample, const Vec3& heading) const {
    const Vec3 direction = rules_.linear.directionOf(sample);
    if (rules_.linear.contains(sample) && std::abs(dot(direction, heading)) >= kSharpestTurn)
      return alignedWith(heading, direction);
    if (!rules_.planar || !rules_.planar->contains(sample)) return {};
    // This is the intersection of the surface's tangent plane with the search plane of the heading.
    const Vec3 tangent = heading - dot(heading, sample.minor) * sample.minor;
    if (length(tangent) < kSharpestTurn) return {};
    return unit(tangent);
  }

  /// Integrates by the midpoint rule, in steps short enough to skip no cell.
  std::optional<Tip> moved(Tip tip, double distance) const {
    const auto towards = [&](const Vec3& heading, double by) -> std::optional<Tip> {
      const TensorSample sample = field_.at(tip.sample.position + by * heading, tip.sample.cell);
      const auto onward = headingAt(sample, tip.heading);
      if (!onward) return {};
      return Tip{sample, *onward};
    };
    const int steps = 1 + static_cast<int>(2 * distance / field_.resolution());
    for (int step = 0; step < steps; ++step) {
      const auto middle = towards(tip.heading, distance / steps / 2);
      const auto end = middle ? towards(middle->heading, distance / steps) : middle;
      if (!end) return {};
      tip = *end;
    }
    return tip;
  }

  void remember(const Line& segment, double along) {
    grid_.add(segment[1]);
    segments_.push_back({segment, along});
  }

  /// Whether the line has come back to an earlier part of itself.
  bool meetsItself(const Vec3& point, double along) const {
    const double longest = 2 * rules_.step;
    return grid_.anyWithin(point, longest + nearness_, [&](Index number) {
      const Segment& earlier = segments_[number];
      return std::abs(along - earlier.along) > 2 * longest &&
             closestPoint(earlier.ends, point).squaredDistance < nearness_ * nearness_;
    });
  }

  struct Segment {
    Line ends;
    double along;
  };

  const TubeRules& rules_;
  const TensorField& field_;
  const Surroundings& surroundings_;
  double nearness_;   ///< The distance within which the line counts as meeting itself.
  SpatialHash grid_;  ///< The end points of `segments_`.
  std::vector<Segment> segments_;
  Feature line_;
};

double lengthOf(const Feature& line) {
  double sum = 0;
  for (std::size_t i = 1; i < line.points.size(); ++i)
    sum += length(line.points[i].position - line.points[i - 1].position);
  return sum;
}

}  // namespace

std::vector<Feature> streamTubes(const TensorField& field, const StreamTubeOptions& options,
                                 const Progress& progress) {
  if (options.crossPlanarRegions &&
      (field.kind == TensorKind::Stress || options.followed != Eigenvector::Major))
    throw Error("CrossPlanarRegions works only along the major eigenvector of diffusion.");
  const AnisotropicRegion linear(field, AnisotropicRegion::Kind::Linear, options.linearThreshold,
                                 progress.part(0, 0.2), options.followed);
  std::optional<AnisotropicRegion> planar;
  if (options.crossPlanarRegions)
    planar.emplace(field, AnisotropicRegion::Kind::Planar, options.planarThreshold,
                   progress.part(0.2, 0.4));
  const FeatureSeeding seeding(linear, options.seeding, 1);
  const TubeRules rules{linear, planar, seeding.step()};
  // A fibre that stays within a cell or two is noise, so one is kept only if the user seeded it.
  const double minLength = options.seeding.seeds.empty() ? 2 * field.resolution() : 0;
  const auto grow = [&](const TensorSample& seed, const Surroundings& surroundings) {
    Feature line = TubeTracer(rules, surroundings).trace(seed);
    return lengthOf(line) > minLength ? GrownFeature{std::move(line), {}} : GrownFeature{};
  };
  return seeding.run(grow, progress.part(planar ? 0.4 : 0.2, 1));
}

}  // namespace tetrascope::tensors
