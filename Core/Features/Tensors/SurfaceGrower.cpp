#include "Core/Features/Tensors/SurfaceGrower.h"

#include <algorithm>
#include <numbers>
#include <queue>

#include "Core/Features/Tensors/Footprint.h"
#include "Core/Features/Tensors/SearchPlane.h"

namespace tetrascope::tensors {
namespace {

constexpr double kFullTurn = 2 * std::numbers::pi;
constexpr double kIdealAngle = kFullTurn / 6;

/// A narrower gap between two open edges has no room for a new vertex.
constexpr double kNarrowAngle = kFullTurn * 75 / 360;

// kReach and kClearance are multiples of the step, or of the gate's length if that is greater.
constexpr double kReach = 1.6;
constexpr double kClearance = 0.6;  ///< Between two layers of one surface.

/// The free distance that a new vertex needs, and the longest edge, as multiples of the step.
constexpr double kMinRoom = 0.5;
constexpr double kLongestEdge = 2.6;

/// The angle from `first` to `second`, anticlockwise about `normal`, from 0 to a full turn.
double angleAround(const Vec3& normal, const Vec3& first, const Vec3& second) {
  const double angle = std::atan2(determinant(normal, first, second),
                                  dot(first, second) - dot(first, normal) * dot(second, normal));
  return angle < 0 ? angle + kFullTurn : angle;
}

/// The tangent at `vertex` that leads towards `target`, turned anticlockwise by `angle`.
Vec3 turnedTangent(const TensorSample& vertex, const Vec3& target, double angle) {
  const Vec3 sideways = unit(cross(vertex.minor, target - vertex.position));
  return std::cos(angle) * cross(sideways, vertex.minor) + std::sin(angle) * sideways;
}

/// How far a step from one vertex to another climbs out of the field's planes.
double rise(const TensorSample& from, const TensorSample& to) {
  return dot(to.position - from.position, from.minor + to.minor) / 2;
}

/// The twist n . curl n of the normals, which must be zero for a surface to exist (Frobenius's
/// theorem). By Stokes's theorem, it is the rise around a triangle divided by its area.
double twistIn(const TensorSample& a, const TensorSample& b, const TensorSample& c) {
  return (rise(a, b) + rise(b, c) + rise(c, a)) /
         sizeOf(Triangle{a.position, b.position, c.position});
}

struct Ball {
  Vec3 centre;
  double radius;
};

Ball ballAround(const Triangle& corners) {
  const Vec3 centre = centroid(corners);
  double squared = 0;
  for (const Vec3& corner : corners) squared = std::max(squared, squaredLength(corner - centre));
  return {centre, std::sqrt(squared)};
}

/// A vertex of the surface. Its `minor` is its normal, and all of those point to the same side.
struct Vertex : TensorSample {
  double distance = 0;  ///< The length of a path of edges from the seed.

  /// Half the integral of the twist along that path. The rim of a disc must slope this much against
  /// the field.
  double slope = 0;
};

class SurfaceGrower {
 public:
  SurfaceGrower(const GrowthRules& rules, const Surroundings& surroundings)
      : rules_(rules),
        surroundings_(surroundings),
        triangleGrid_(rules.region.field().box().low, 5 * rules.step),
        landmarks_(rules.region.field().box().low, 3 * std::max(rules.layerGap, rules.step)) {}

  /// Finds the first triangle, with an edge along the major eigenvector if there is room.
  bool start(const TensorSample& seed) {
    if (!surroundings_.isFree(seed.position)) return false;
    claimed_.push_back(seed.position);
    for (int turn = 0; turn < 6; ++turn) {
      const Vec3 along =
          turnedTangent(seed, seed.position + rules_.step * seed.major, turn * kIdealAngle);
      const auto second = traceInSearchPlane(rules_.region, seed, along, stepAlong(seed, along));
      if (!second || !claim(*second)) continue;
      const auto apex = apexFrom(seed, *second, turnedTangent(seed, second->position, kIdealAngle));
      if (!apex || !followsField(seed, *second, *apex)) continue;
      const Vertex neighbour{*second, length(second->position - seed.position)};
      const auto third = ifIntegrable({seed}, neighbour, *apex);
      if (!third || !claim(*third)) continue;
      vertices_ = {{seed}, neighbour, *third};
      noteNewTriangle();
      return true;
    }
    return false;
  }

  /// Advances the front until no gate is left. Queue entries whose angle has changed are skipped.
  void grow() {
    while (!gates_.empty()) {
      const auto [angle, gate] = gates_.top();
      gates_.pop();
      if (!mesh_.isGate(gate) || angle != priorityOf(gate)) continue;
      if (!advance(gate)) {
        mesh_.giveUp(gate);
        continue;
      }
      noteNewTriangle();
      if (mesh_.triangles().size() % kChunkSize == 0) surroundings_.report(vertices_.size());
    }
  }

  GrownFeature result() && {
    Feature surface;
    if (!vertices_.empty()) surface.triangles = mesh_.manifoldPiece(vertices_.size());
    surface.points.reserve(vertices_.size());
    std::vector<Index> numbers(vertices_.size(), kNone);
    for (Tri& triangle : surface.triangles) {
      for (Index& vertex : triangle) {
        if (numbers[vertex] == kNone) {
          numbers[vertex] = static_cast<Index>(surface.points.size());
          surface.points.emplace_back(vertices_[vertex], vertices_[vertex].minor);
        }
        vertex = numbers[vertex];
      }
    }
    return {std::move(surface), std::move(claimed_)};
  }

  const OperationCounts& counts() const { return mesh_.counts(); }

 private:
  const Vertex& startOf(Index edge) const { return vertices_[mesh_.start(edge)]; }
  const Vertex& endOf(Index edge) const { return vertices_[mesh_.end(edge)]; }
  Triangle cornersOf(const Tri& triangle) const {
    return {vertices_[triangle[0]].position, vertices_[triangle[1]].position,
            vertices_[triangle[2]].position};
  }
  double stepAlong(const TensorSample& vertex, const Vec3& direction) const {
    return rules_.step * rules_.region.stretch(vertex, direction);
  }
  float priorityOf(Index gate) const { return std::min(gaps_[gate], gaps_[mesh_.next(gate)]); }

  bool claim(const TensorSample& vertex) {
    if (!surroundings_.isFree(vertex.position)) return false;
    claimed_.push_back(vertex.position);
    return true;
  }

  /// The angle at the start of an open edge, measured from the previous edge through the unmeshed
  /// side to `point`.
  double angleTo(Index edge, const Vec3& point) const {
    const TensorSample& corner = startOf(edge);
    return angleAround(corner.minor, startOf(mesh_.previous(edge)).position - corner.position,
                       point - corner.position);
  }

  /// Adds the last triangle to the spatial hash, and queues the gates whose angles it changed.
  void noteNewTriangle() {
    balls_.push_back(ballAround(cornersOf(mesh_.triangles().back())));
    triangleGrid_.add(balls_.back().centre, balls_.back().radius);

    const auto first = static_cast<Index>(gaps_.size());
    gaps_.resize(first + 3);
    changed_.clear();
    const auto add = [](std::vector<Index>& edges, Index edge) {
      if (std::ranges::count(edges, edge) == 0) edges.push_back(edge);
    };
    for (Index edge = first; edge < first + 3; ++edge) {
      if (!mesh_.isOpen(edge)) continue;
      add(changed_, edge);
      add(changed_, mesh_.next(edge));
    }
    for (std::size_t i = changed_.size(); i-- > 0;) {
      const Index edge = changed_[i];
      gaps_[edge] = static_cast<float>(angleTo(edge, endOf(edge).position));
      add(changed_, mesh_.previous(edge));
    }
    for (const Index edge : changed_) {
      if (mesh_.isGate(edge)) gates_.emplace(priorityOf(edge), edge);
    }
  }

  /// Adds a triangle at the gate if it can: with a new vertex if there is room, else to an existing
  /// vertex, else with a new vertex in half the room.
  bool advance(Index gate) {
    const TensorSample& first = startOf(gate);
    const TensorSample& second = endOf(gate);
    const bool atFirst = gaps_[gate] <= gaps_[mesh_.next(gate)];
    const TensorSample& pivot = atFirst ? first : second;
    const TensorSample& other = atFirst ? second : first;
    const double gap = priorityOf(gate);
    const double angle = gap / std::max(2.0, std::round(gap / kIdealAngle));
    const Vec3 direction = turnedTangent(pivot, other.position, atFirst ? -angle : angle);
    const double step = stepAlong(pivot, direction);
    gatherNeighbourhood(gate, std::max(step, length(second.position - first.position)));

    const auto apex = gap < kNarrowAngle ? std::nullopt : apexFrom(pivot, other, direction);
    const double room = apex ? distanceFromBorder(gate, apex->position) / step : 0;
    if (room >= kMinRoom && extend(gate, *apex)) return true;
    if (joinBest(gate, kLongestEdge * stepAlong(pivot, pivot.medium()))) return true;
    return room < kMinRoom && room >= kMinRoom / 2 && extend(gate, *apex);
  }

  /// Gathers the triangles and open edges that a triangle at the gate could meet.
  void gatherNeighbourhood(Index gate, double size) {
    middle_ = 0.5 * (startOf(gate).position + endOf(gate).position);
    size_ = size;
    const double radius = std::sqrt(kReach * kReach + kClearance * kClearance) * size;
    nearTriangles_.clear();
    nearEdges_.clear();
    triangleGrid_.forEachWithin(middle_, radius, [&](Index triangle) {
      nearTriangles_.push_back(triangle);
      for (Index edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
        if (mesh_.isOpen(edge) && edge != gate) nearEdges_.push_back(edge);
      }
    });
  }

  /// Integrates an edge from `pivot`. Its end then moves half-way to the height that `other` would
  /// give it, or else the errors of neighbouring paths would add up to a tear.
  std::optional<TensorSample> apexFrom(const TensorSample& pivot, const TensorSample& other,
                                       const Vec3& direction) const {
    const auto traced =
        traceInSearchPlane(rules_.region, pivot, direction, stepAlong(pivot, direction));
    if (!traced) return {};
    TensorSample apex = rules_.region.field().at(
        traced->position - rise(other, *traced) / 2 * traced->minor, traced->cell);
    apex.minor = alignedWith(traced->minor, apex.minor);
    if (!rules_.region.contains(apex)) return {};
    return apex;
  }

  double distanceFromBorder(Index gate, const Vec3& point) const {
    double squared = kInfinity;
    for (const Index edge : nearEdges_) {
      // An edge on a layer that faces the other way is not part of the gap being filled.
      if (dot(startOf(edge).minor, startOf(gate).minor) < 0) continue;
      squared = std::min(
          squared,
          closestPoint(Line{startOf(edge).position, endOf(edge).position}, point).squaredDistance);
    }
    return std::sqrt(squared);
  }

  /// The distance to the nearest landmark within the layer gap, or infinity. Returns nothing if one
  /// lies on another layer, just above or below.
  std::optional<double> distanceFromLandmarks(const TensorSample& apex) const {
    double nearest = kInfinity;
    const double minHeight = kClearance * rules_.step;
    const auto isOnOtherLayer = [&](Index landmark) {
      const Vertex& vertex = vertices_[landmarkVertices_[landmark]];
      const double squared = squaredLength(vertex.position - apex.position);
      nearest = std::min(nearest, squared);
      const double height = std::abs(rise(vertex, apex));
      return height > minHeight && 4 * height * height > squared;
    };
    if (landmarks_.anyWithin(apex.position, rules_.layerGap, isOnOtherLayer)) return {};
    return std::sqrt(nearest);
  }

  bool extend(Index gate, const TensorSample& apex) {
    const auto vertex = static_cast<Index>(vertices_.size());
    const auto integrated = ifIntegrable(endOf(gate), startOf(gate), apex);
    if (!integrated || !fits(gate, vertex, apex, 1)) return false;
    const auto room = distanceFromLandmarks(apex);
    if (!room || !claim(apex)) return false;
    if (*room > rules_.layerGap / 3) {
      landmarks_.add(apex.position);
      landmarkVertices_.push_back(vertex);
    }
    vertices_.push_back(*integrated);
    mesh_.extend(gate, vertex);
    return true;
  }

  /// Tries to connect the gate to the nearby vertices of the cut-border, in Delaunay order: first
  /// the one from which the gate subtends the largest angle.
  bool joinBest(Index gate, double longestEdge) {
    const TensorSample& first = startOf(gate);
    const TensorSample& second = endOf(gate);
    targets_.clear();
    for (const Index edge : nearEdges_) {
      const Vec3 toFirst = first.position - startOf(edge).position;
      const Vec3 toSecond = second.position - startOf(edge).position;
      const double sine = determinant(first.minor + second.minor, toSecond, toFirst);
      const bool closes = edge == mesh_.previous(gate) && edge == mesh_.next(mesh_.next(gate));
      const double longest = std::max(squaredLength(toFirst), squaredLength(toSecond));
      if (sine > 0 && (closes || longest <= longestEdge * longestEdge))
        targets_.emplace_back(dot(toFirst, toSecond) / sine, edge);
    }
    std::ranges::sort(targets_);
    for (const auto& [cotangent, target] : targets_) {
      const int sharedEdges =
          1 + int{target == mesh_.previous(gate)} + int{mesh_.previous(target) == mesh_.next(gate)};
      // A vertex can lie on the cut-border several times, and only one of its gaps faces the gate.
      if (sharedEdges == 1 &&
          (angleTo(target, middle_) >= gaps_[target] || !spansRegion(gate, startOf(target))))
        continue;
      if (!fits(gate, mesh_.start(target), startOf(target), sharedEdges)) continue;
      mesh_.join(gate, target);
      return true;
    }
    return false;
  }

  /// Whether the triangle's centroid is in the region, which keeps a join from bridging a hole.
  bool spansRegion(Index gate, const TensorSample& apex) const {
    const Vec3 centre =
        centroid(Triangle{startOf(gate).position, endOf(gate).position, apex.position});
    return rules_.region.contains(rules_.region.field().at(centre, apex.cell));
  }

  /// Whether the triangle is no sliver, and its normal agrees with the field's at all three
  /// corners.
  static bool followsField(const TensorSample& a, const TensorSample& b, const TensorSample& c) {
    // A triangle is a sliver if its height is below this fraction of its longest edge.
    constexpr double kMinAspect = 0.05;
    const Vec3 normal = areaNormal({a.position, b.position, c.position});
    const double size = length(normal);
    const double longest =
        std::max({squaredLength(b.position - a.position), squaredLength(c.position - b.position),
                  squaredLength(a.position - c.position)});
    return size > kMinAspect * longest && std::min({dot(normal, a.minor), dot(normal, b.minor),
                                                    dot(normal, c.minor)}) > kSharpestTurn * size;
  }

  /// Returns a triangle's new vertex, unless the twist is too strong there or has accumulated too
  /// much along the way. A narrow strip fits any field, so without the sum a weak twist would only
  /// fray the surface.
  std::optional<Vertex> ifIntegrable(const Vertex& a, const Vertex& b,
                                     const TensorSample& apex) const {
    const auto distanceBy = [&](const Vertex& via) {
      return via.distance + length(apex.position - via.position);
    };
    const Vertex& parent = distanceBy(a) <= distanceBy(b) ? a : b;
    const double distance = distanceBy(parent);
    const double twist = twistIn(a, b, apex);
    const double slope = parent.slope + twist * (distance - parent.distance) / 2;
    const double acrossCell = twist * rules_.region.field().resolution();
    if (!(std::max(std::abs(acrossCell), std::abs(slope)) <= rules_.integrabilityLimit)) return {};
    return Vertex{apex, distance, slope};
  }

  /// Whether a triangle from the gate to `apex` is well shaped, collides with no other, and has at
  /// most `sharedEdges` edges in common with them.
  bool fits(Index gate, Index vertex, const TensorSample& apex, int sharedEdges) const {
    if (length(apex.position - middle_) > kReach * size_ ||
        !followsField(endOf(gate), startOf(gate), apex))
      return false;
    const Tri triangle{mesh_.end(gate), mesh_.start(gate), vertex};
    const Triangle corners{endOf(gate).position, startOf(gate).position, apex.position};
    const double clearance = kClearance * size_;
    const Footprint footprint(triangle, corners, clearance);
    const Ball ball = ballAround(corners);
    const double radius = std::sqrt(ball.radius * ball.radius + clearance * clearance);
    for (const Index number : nearTriangles_) {
      const double reach = radius + balls_[number].radius;
      if (squaredLength(balls_[number].centre - ball.centre) > reach * reach) continue;
      const Tri& other = mesh_.triangles()[number];
      const int shared = int{contains(other, triangle[0])} + int{contains(other, triangle[1])} +
                         int{contains(other, vertex)};
      sharedEdges -= int{shared > 1};
      if (sharedEdges < 0 || !footprint.admits(other, cornersOf(other))) return false;
    }
    return true;
  }

  using Gate = std::pair<float, Index>;

  const GrowthRules& rules_;
  const Surroundings& surroundings_;
  GrowingMesh mesh_;
  std::vector<Vertex> vertices_;
  std::vector<Vec3> claimed_;
  std::vector<float> gaps_;  ///< By open edge: the angle of the unmeshed gap at its start.
  std::priority_queue<Gate, std::vector<Gate>, std::greater<>> gates_;  ///< Narrowest gap first.
  std::vector<Ball> balls_;   ///< The triangles' bounding spheres.
  SpatialHash triangleGrid_;  ///< It holds `balls_`.
  SpatialHash landmarks_;     ///< A thinned set of the vertices, to find other layers.
  std::vector<Index> landmarkVertices_;

  // The neighbourhood of the present gate, from `gatherNeighbourhood`.
  Vec3 middle_;
  double size_ = 0;
  std::vector<Index> nearTriangles_;
  std::vector<Index> nearEdges_;
  std::vector<std::pair<double, Index>> targets_;
  std::vector<Index> changed_;
};

}  // namespace

GrownFeature growSurface(const TensorSample& seed, const GrowthRules& rules,
                         const Surroundings& surroundings, OperationCounts* counts) {
  SurfaceGrower grower(rules, surroundings);
  if (grower.start(seed)) grower.grow();
  if (counts != nullptr) *counts = grower.counts();
  return std::move(grower).result();
}

}  // namespace tetrascope::tensors
