#include "Core/Features/Tensors/StreamTubes.h"

#include <algorithm>

#include "Core/Base/Parallel.h"
#include "Core/Features/Tensors/SearchPlane.h"

namespace tetrascope::tensors {
namespace {

struct MeshPoint {
  TensorSample sample;
  Vec3 heading;
};

struct TubeRules {
  const AnisotropicRegion& linear;
  const std::optional<AnisotropicRegion>& planar;  ///< If lines may cross it.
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
    line_.points.emplace_back(seed, seed.major);
    if (follow({seed, seed.major}, 1) == End::AtSeed) {
      line_.points.push_back(line_.points[0]);
      return std::move(line_);
    }
    std::reverse(line_.points.begin(), line_.points.end());
    for (FeaturePoint& point : line_.points) point.direction = -point.direction;
    follow({seed, -seed.major}, -1);
    return std::move(line_);
  }

 private:
  enum class End { AtSeed, Elsewhere };

  /// Appends points until the line ends. `sense` is the sign of the distances along it.
  End follow(const MeshPoint& seed, int sense) {
    MeshPoint place = seed;
    std::size_t confirmed = line_.points.size();  // a crossing counts once it has found a fibre
    double along = 0;
    double confirmedAlong = 0;
    while (std::abs(along - confirmedAlong) < field_.box().diagonal()) {
      const double distance = rules_.step * rules_.linear.stretch(place.sample, place.heading);
      const auto next = moved(place, distance);
      if (!next) break;
      along += sense * distance;
      const Line segment{place.sample.position, next->sample.position};
      if (along > 3 * distance && reaches(seed, segment)) return End::AtSeed;
      if (meetsItself(segment[1], along)) break;
      remember(segment, along);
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
    return End::Elsewhere;
  }

  /// Whether a step gets back to the seed, heading the same way.
  bool reaches(const MeshPoint& seed, const Line& step) const {
    return dot(step[1] - step[0], seed.heading) > 0 &&
           closestPoint(step, seed.sample.position).squaredDistance < nearness_ * nearness_;
  }

  /// The way on from a sample, for a line that arrives with `heading`.
  std::optional<Vec3> headingAt(const TensorSample& sample, const Vec3& heading) const {
    if (rules_.linear.contains(sample) && std::abs(dot(sample.major, heading)) >= kSharpestTurn)
      return alignedWith(heading, sample.major);
    if (!rules_.planar || !rules_.planar->contains(sample)) return {};
    // This is where the surface's tangent plane cuts the search plane that holds the heading.
    const Vec3 tangent = heading - dot(heading, sample.minor) * sample.minor;
    if (length(tangent) < kSharpestTurn) return {};
    return unit(tangent);
  }

  /// The midpoint rule, in steps that skip no cell.
  std::optional<MeshPoint> moved(MeshPoint place, double distance) const {
    const auto towards = [&](const Vec3& heading, double by) -> std::optional<MeshPoint> {
      const TensorSample sample =
          field_.at(place.sample.position + by * heading, place.sample.cell);
      const auto onward = headingAt(sample, place.heading);
      if (!onward) return {};
      return MeshPoint{sample, *onward};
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

  void remember(const Line& segment, double along) {
    grid_.add(segment[1]);
    segments_.push_back({segment, along});
  }

  /// Whether the line has come back to an earlier stretch.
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
  double nearness_;   ///< Within which the line counts as meeting itself.
  SpatialHash grid_;  ///< Of the segments' ends.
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
  const AnisotropicRegion linear(field, AnisotropicRegion::Kind::Linear, options.linearThreshold,
                                 progress.part(0, 0.2));
  std::optional<AnisotropicRegion> planar;
  if (options.crossPlanarRegions)
    planar.emplace(field, AnisotropicRegion::Kind::Planar, options.planarThreshold,
                   progress.part(0.2, 0.4));
  const FeatureSeeding seeding(linear, options.seeding, 1);
  const TubeRules rules{linear, planar, seeding.step()};
  // A fibre that stays within a cell or two is noise, so only the user's own are kept.
  const double minLength = options.seeding.seeds.empty() ? 2 * field.resolution() : 0;
  const auto grow = [&](const TensorSample& seed, const Surroundings& surroundings) {
    Feature line = TubeTracer(rules, surroundings).trace(seed);
    return lengthOf(line) > minLength ? GrownFeature{std::move(line), {}} : GrownFeature{};
  };
  return seeding.run(grow, progress.part(planar ? 0.4 : 0.2, 1));
}

}  // namespace tetrascope::tensors
