#include "Core/Features/Streamlines/Tracer.h"

#include <algorithm>
#include <bit>
#include <optional>

namespace tetrascope {
namespace {

/// The cosine of the largest turn within one step, about 11 degrees.
constexpr double kMinCosine = 0.98;
/// As a fraction of the usual step. A line that needs a shorter one has stagnated.
constexpr double kShortestStep = 1.0 / 256;
/// The last, straight step to the boundary is at most this fraction of the usual step.
constexpr double kStepToBoundary = 1.0 / 8;
/// A loop closes if it misses by at most this fraction of a step.
constexpr double kClosingGap = 0.02;
/// This ends a tangle that is tiny compared with the mesh, and so never reaches the maximum length.
constexpr std::size_t kMaxSteps = 1 << 16;

/// The advancing end of a line.
struct Tip {
  CellWalker walker;
  Vec3 heading;

  const Vec3& position() const { return walker.meshPoint().position; }
};

/// A Poincaré section: a point that the line has passed, and the plane across the line there.
struct Section {
  Vec3 position;
  Vec3 heading;

  double ahead(const Vec3& point) const { return dot(point - position, heading); }
};

enum class Outcome { Moved, Boundary, Bend };

/// Traces in one direction from a seed.
class HalfTracer {
 public:
  HalfTracer(const DirectionField& field, const TraceOptions& options, double sign)
      : field_(field), options_(options), sign_(sign) {}

  /// Appends the points after `tip`, and returns whether they lead back to it.
  bool trace(Tip tip, std::vector<MeshPoint>& points) const {
    const Section seed{tip.position(), tip.heading};
    Section recent = seed;
    double left = options_.maximumLength;
    double step = kInfinity;
    for (std::size_t count = 1; count <= kMaxSteps && left > 0; ++count) {
      const double usual = options_.stepLength * tip.walker.chord(tip.heading);
      step = std::min({usual, std::max(2 * step, kStepToBoundary * usual), left});
      Tip next = tip;
      for (Outcome outcome; (outcome = advance(next, step)) != Outcome::Moved; step /= 2) {
        next = tip;
        if (outcome == Outcome::Boundary && step <= kStepToBoundary * usual &&
            endAtBoundary(tip, step, points))
          return false;
        if (!(step > kShortestStep * usual)) return false;
      }
      if (next.position() == tip.position()) return false;
      if (closeAt(seed, tip, next, step, points)) return true;
      if (closeAt(recent, tip, next, step, points)) return false;
      tip = next;
      points.push_back(tip.walker.meshPoint());
      left -= step;
      // Brent's cycle detection finds a closed orbit that the line only approaches.
      if (std::has_single_bit(count)) recent = {tip.position(), tip.heading};
    }
    return false;
  }

  /// The unit direction at a location; not finite if there is none.
  Vec3 direction(const Location& at, const Vec3& heading) const {
    const Vec3 v = field_(at, heading);
    const double sign = options_.signless ? (dot(v, heading) < 0 ? -1 : 1) : sign_;
    return sign / length(v) * v;
  }

 private:
  /// Takes one RK4 step. `tip` is invalid after a failure.
  Outcome advance(Tip& tip, double step) const {
    const Vec3 start = tip.position();
    const Vec3 first = tip.heading;
    Outcome outcome = Outcome::Moved;
    const auto probe = [&](const Vec3& offset) {
      if (outcome != Outcome::Moved) return;
      if (!tip.walker.moveTo(start + offset)) {
        outcome = Outcome::Boundary;
        return;
      }
      tip.heading = direction(tip.walker.meshPoint().location, first);
      if (!(dot(tip.heading, first) >= kMinCosine)) outcome = Outcome::Bend;
    };
    probe(step / 2 * first);
    const Vec3 second = tip.heading;
    probe(step / 2 * second);
    const Vec3 third = tip.heading;
    probe(step * third);
    probe(step / 6 * (first + 2 * (second + third) + tip.heading));
    return outcome;
  }

  /// Ends the line if the boundary lies straight ahead within one step. Returns whether it did.
  bool endAtBoundary(Tip tip, double step, std::vector<MeshPoint>& points) const {
    const Vec3 start = tip.position();
    if (tip.walker.moveTo(start + step * tip.heading)) return false;
    const MeshPoint& end = tip.walker.meshPoint();
    if (length(end.position - start) > kShortestStep * step &&
        isFinite(direction(end.location, tip.heading)))
      points.push_back(end);
    return true;
  }

  /// Ends the line on the section if the step from `tip` to `next` passes through its point.
  /// Returns whether it did.
  bool closeAt(const Section& section, const Tip& tip, const Tip& next, double step,
               std::vector<MeshPoint>& points) const {
    const double before = section.ahead(tip.position());
    const double after = section.ahead(next.position());
    if (before >= 0 || after < 0 || length(section.position - tip.position()) > 2 * step)
      return false;
    Tip end = tip;
    if (advance(end, step * before / (before - after)) != Outcome::Moved) return false;
    end.walker.moveTo(end.position() - section.ahead(end.position()) * end.heading);
    if (length(end.position() - section.position) > kClosingGap * step) return false;
    points.push_back(end.walker.meshPoint());
    return true;
  }

  const DirectionField& field_;
  const TraceOptions& options_;
  double sign_;
};

}  // namespace

TracedLine traceLine(const CellLocator& locator, const DirectionField& field, const MeshPoint& seed,
                     const TraceOptions& options) {
  const HalfTracer forwards(field, options, 1);
  const HalfTracer backwards(field, options, -1);
  const Vec3 heading = forwards.direction(seed.location, {});
  if (!isDirection(heading)) return {};
  const CellWalker walker(locator, seed);

  // Growing fresh vectors for every line would take a good part of the time to trace it.
  thread_local std::vector<MeshPoint> ahead;
  thread_local std::vector<MeshPoint> behind;
  ahead.assign(1, seed);
  behind.clear();
  TracedLine line;
  line.closed = forwards.trace({walker, heading}, ahead);
  if (!line.closed) backwards.trace({walker, -heading}, behind);
  if (ahead.size() + behind.size() < 2) return {};
  line.seed = static_cast<Index>(behind.size());
  line.points.reserve(behind.size() + ahead.size());
  line.points.assign(behind.rbegin(), behind.rend());
  line.points.insert(line.points.end(), ahead.begin(), ahead.end());
  return line;
}

}  // namespace tetrascope
