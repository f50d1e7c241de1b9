#include "Core/Features/Tensors/StreamTubes.h"

#include <algorithm>

#include "Core/Features/Tensors/SearchPlane.h"

namespace tetrascope::tensors {
namespace {

struct Place {
  Sample sample;
  Vec3 heading;
};

struct TubeRules {
  const Region& linear;
  const std::optional<Region>& planar;  ///< If lines may cross it.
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
        grid_(4 * rules.step) {}

  Feature trace(const Sample& seed) && {
    remember(seed.position, seed.position, 0);
    line_.points.emplace_back(seed, -seed.major);
    follow({seed, -seed.major}, -1);
    std::reverse(line_.points.begin(), line_.points.end());
    for (FeaturePoint& point : line_.points) point.direction = -point.direction;
    if (!line_.isLoop) follow({seed, seed.major}, 1);
    return std::move(line_);
  }

 private:
  /// Appends points until the line ends. `sense` is the sign of the distances along it.
  void follow(Place place, int sense) {
    const Vec3 seed = place.sample.position;
    std::size_t confirmed = line_.points.size();  // a crossing counts once it has found a fibre
    double along = 0;
    double confirmedAlong = 0;
    while (std::abs(along - confirmedAlong) < field_.box().diagonal()) {
      const double distance = rules_.step * rules_.linear.stretch(place.sample, place.heading);
      const auto next = moved(place, distance);
      if (!next) break;
      along += sense * distance;
      const Line segment{place.sample.position, next->sample.position};
      // A loop is back beside its seed if the seed lies between this segment's ends.
      if (sense < 0 && -along > 3 * distance &&
          dot(next->heading, -line_.points[0].direction.as<double>()) < 0 &&
          closestPoint(segment, seed).squaredDistance < nearness_ * nearness_ &&
          dot(seed - segment[1], next->heading) < distance / 2) {
        line_.isLoop = true;
        return;
      }
      if (meetsItself(segment[1], along)) break;
      remember(segment[0], segment[1], along);
      place = *next;
      line_.points.emplace_back(place.sample, place.heading);
      if (rules_.linear.contains(place.sample)) {
        confirmed = line_.points.size();
        confirmedAlong = along;
      }
      if (line_.points.size() % kChunkSize == 0) surroundings_.report(line_.points.size());
    }
    line_.points.erase(line_.points.begin() + static_cast<std::ptrdiff_t>(confirmed),
                       line_.points.end());
  }

  /// The way on from a sample, for a line that arrives with `heading`.
  std::optional<Vec3> headingAt(const Sample& sample, const Vec3& heading) const {
    if (rules_.linear.contains(sample) && std::abs(dot(sample.major, heading)) >= kSharpestTurn)
      return alignedWith(heading, sample.major);
    if (!rules_.planar || !rules_.planar->contains(sample)) return {};
    // This is where the surface's tangent plane cuts the search plane that holds the heading.
    const Vec3 tangent = heading - dot(heading, sample.minor) * sample.minor;
    if (length(tangent) < kSharpestTurn) return {};
    return unit(tangent);
  }

  /// The midpoint rule, in steps that skip no cell.
  std::optional<Place> moved(Place place, double distance) const {
    const auto towards = [&](const Vec3& heading, double by) -> std::optional<Place> {
      const Sample sample = field_.at(place.sample.position + by * heading, place.sample.cell);
      const auto onward = headingAt(sample, place.heading);
      if (!onward) return {};
      return Place{sample, *onward};
    };
    const int steps = 1 + static_cast<int>(2 * distance / field_.resolution());
    for (int step = 0; step < steps; ++step) {
      const auto middle = towards(place.heading, distance / steps / 2);
      const auto end = middle ? towards(middle->heading, distance / steps) : middle;
      if (!end) return {};
      place = *end;
    }
    return place;
  }

  void remember(const Vec3& from, const Vec3& to, double along) {
    grid_.add(to);
    segments_.push_back({{from, to}, along});
  }

  /// Whether the line has come back to an earlier stretch, other than the one at its seed that
  /// would close it.
  bool meetsItself(const Vec3& point, double along) const {
    const double longest = 2 * rules_.step;
    return grid_.anyWithin(point, longest + nearness_, [&](Index number, double /*squared*/) {
      const Segment& earlier = segments_[number];
      return number > 0 && std::abs(along - earlier.along) > 2 * longest &&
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
  double nearness_;  ///< Within which the line counts as meeting itself.
  PointGrid grid_;   ///< Of the segments' ends.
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
  const Region linear(field, Region::Kind::Linear, options.linearThreshold, progress.part(0, 0.2));
  std::optional<Region> planar;
  if (options.crossPlanarRegions)
    planar.emplace(field, Region::Kind::Planar, options.planarThreshold, progress.part(0.2, 0.4));
  const Seeding seeding(linear, options.seeding, 1);
  const TubeRules rules{linear, planar, seeding.step()};
  // A fibre that stays within a cell or two is noise, so only the user's own are kept.
  const double leastLength = options.seeding.seeds.empty() ? 2 * field.resolution() : 0;
  const auto grow = [&](const Sample& seed, const Surroundings& surroundings) {
    Feature line = TubeTracer(rules, surroundings).trace(seed);
    return lengthOf(line) > leastLength ? Growth{std::move(line), {}} : Growth{};
  };
  return seeding.run(grow, progress.part(planar ? 0.4 : 0.2, 1));
}

}  // namespace tetrascope::tensors
