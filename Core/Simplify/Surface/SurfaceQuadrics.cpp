#include "Core/Simplify/Surface/SurfaceQuadrics.h"

#include "Core/Base/Renumbering.h"

namespace tetrascope {
namespace {

using VertexClass = EditableSurface::VertexClass;

/// The two edges that leave a corner, in the unit frame, and their face's unit normal and area.
struct CornerGeometry {
  Vec3 u;
  Vec3 v;
  Vec3 normal;
  double area;

  CornerGeometry(const TriMesh& mesh, Index corner, const UnitFrame& frame) {
    const auto at = [&](Index own) { return mesh.points[vertexAt(mesh.cells, own)]; };
    u = frame.scale * (at(nextCorner(corner)) - at(corner));
    v = frame.scale * (at(previousCorner(corner)) - at(corner));
    const Vec3 product = cross(u, v);
    area = length(product) / 2;
    normal = area > 0 ? (0.5 / area) * product : Vec3{};
  }

  Vec3 gradient(double alongU, double alongV) const {
    return (0.5 / area) * (alongU * cross(v, normal) + alongV * cross(normal, u));
  }
};

}  // namespace

SurfaceQuadrics::SurfaceQuadrics(const WeldedSurface& input, const EditableSurface& surface,
                                 const Box& box, std::span<const Channel> channels,
                                 float rangeLength)
    : surface_(surface),
      originalPoints_(input.values().mesh().points),
      frame_(box),
      faces_(originalPoints_.size()),
      channelCount_(channels.size()) {
  parallelEach(faces_.size(), [&](std::size_t vertex) {
    for (const Index corner : input.shape().stars()[vertex]) {
      const CornerGeometry face(input.shape().mesh(), corner, frame_);
      faces_[vertex].addSquare(static_cast<float>(face.area / 3), face.normal.as<float>());
    }
  });
  addFeatures(input);
  if (hasChannels()) addChannels(input, channels, rangeLength);
}

/// Adds a constraint plane through each feature edge, perpendicular to its face.
void SurfaceQuadrics::addFeatures(const WeldedSurface& input) {
  for (Index vertex = 0; vertex < faces_.size(); ++vertex) {
    if (surface_.vertexClass(vertex) == VertexClass::Sheet) continue;
    curves_.resize(faces_.size());
    for (const Index corner : input.shape().stars()[vertex]) {
      const CornerGeometry face(input.shape().mesh(), corner, frame_);
      if (input.isFeature(previousCorner(corner)))
        curves_[vertex].addSquare(1, cross(face.normal, face.u).as<float>());
      if (input.isFeature(nextCorner(corner)))
        curves_[vertex].addSquare(1, cross(face.normal, face.v).as<float>());
    }
  }
}

void SurfaceQuadrics::addChannels(const WeldedSurface& input, std::span<const Channel> channels,
                                  float rangeLength) {
  constexpr double kSteepest = 1e3;  // A steeper slope is an artefact of a needle.
  const Surface& wedges = input.values();
  const std::size_t count = originalPoints_.size();
  squares_.resize(count);
  areas_.resize(count);
  values_.resize(count * channelCount_);
  linearSums_.resize(count * channelCount_);
  parallelEach(values_.size(), [&](std::size_t i) {
    const Channel& channel = channels[i % channelCount_];
    const std::size_t wedge = i / channelCount_;
    values_[i] = rangeLength * valueAtVertex(wedges.mesh().arrays[channel.array], channel, wedge,
                                             wedges.stars()[wedge], 3);
  });
  parallelEach(count, [&](std::size_t wedge) {
    for (const Index corner : wedges.stars()[wedge]) {
      const CornerGeometry face(wedges.mesh(), corner, frame_);
      const auto weight = static_cast<float>(face.area / 3);
      areas_[wedge] += weight;
      for (std::size_t i = 0; i < channelCount_ && weight > 0; ++i) {
        const auto rise = [&](Index end) {
          return values_[vertexAt(wedges.mesh().cells, end) * channelCount_ + i] -
                 values_[wedge * channelCount_ + i];
        };
        const Vec3 gradient = face.gradient(rise(nextCorner(corner)), rise(previousCorner(corner)));
        const Vec3f slope =
            (kSteepest / std::max(kSteepest, length(gradient)) * gradient).as<float>();
        squares_[wedge].addSquare(weight, slope);
        linearSums_[wedge * channelCount_ + i].slope += weight * slope;
      }
    }
  });
}

/// The channels' error as a quadric in position alone. With the optimal value at each position,
/// what remains is the variance of the faces' linear functions.
Quadric SurfaceQuadrics::ofChannels(std::span<const Index> corners, const Vec3& origin) const {
  const Index first = vertexAt(surface_.wedges(), corners.front());
  const Index second = vertexAt(surface_.wedges(), corners.back());
  Quadric sum = squares_[first];
  const Vec3f step = frame_.step(originalPoints_[second], originalPoints_[first]);
  const float secondWeight = first == second ? 0 : 1;
  if (first != second) sum.add(squares_[second], step);
  const float area = areas_[first] + secondWeight * areas_[second];
  for (std::size_t i = 0; i < channelCount_ && area > 0; ++i) {
    const LinearSum& own = linearSums_[first * channelCount_ + i];
    const LinearSum other = first == second ? LinearSum{} : rebased(second, first, i, sum);
    sum.addSquare(-area, (1 / area) * (own.slope + other.slope), (own.value + other.value) / area);
  }
  Quadric moved;
  moved.add(sum, frame_.step(originalPoints_[first], origin));
  return moved;
}

/// Expresses the sum of wedge `from` relative to the position and value of wedge `to`. Adds the
/// terms for the change of value to `squares`.
SurfaceQuadrics::LinearSum SurfaceQuadrics::rebased(Index from, Index to, std::size_t channel,
                                                    Quadric& squares) const {
  const LinearSum& linearSum = linearSums_[from * channelCount_ + channel];
  const float rise =
      values_[from * channelCount_ + channel] - values_[to * channelCount_ + channel];
  const float value = linearSum.value +
                      dot(linearSum.slope, frame_.step(originalPoints_[from], originalPoints_[to]));
  squares.b += rise * linearSum.slope;
  squares.c += rise * (2 * value + rise * areas_[from]);
  return {linearSum.slope, value + rise * areas_[from]};
}

Quadric SurfaceQuadrics::featureAndArrayError(std::span<const Index> corners,
                                              const Vec3& origin) const {
  Quadric sum = hasChannels() ? ofChannels(corners, origin) : Quadric{};
  for (const Index corner : corners) {
    const Index vertex = surface_.vertex(corner);
    if (surface_.vertexClass(vertex) != VertexClass::Sheet)
      sum.add(curves_[vertex], frame_.step(surface_.points()[vertex], origin));
  }
  return sum;
}

std::array<SurfaceQuadrics::Placement, 3> SurfaceQuadrics::placements(Index corner) const {
  constexpr float kDamping = 1e-3F;
  // Where the surface is flat, this makes short edges go first.
  constexpr float kEvenness = 1e-7F;
  auto [kept, removed] = surface_.edge(corner);
  if (surface_.vertexClass(kept) < surface_.vertexClass(removed)) std::swap(kept, removed);
  const Vec3& origin = surface_.points()[kept];
  const Vec3f edge = frame_.step(origin, surface_.points()[removed]);
  Quadric sum = faces_[kept];
  sum.add(faces_[removed], -edge);
  const float unevenness = kEvenness * sum.trace() * squaredLength(edge);
  if (hasChannels() || surface_.vertexClass(kept) != VertexClass::Sheet)
    sum.add(featureAndArrayError(std::array{nextCorner(corner), previousCorner(corner)}, origin),
            {});
  const Placement atKept{origin, sum.c + unevenness};
  constexpr Placement kNowhere{{}, std::numeric_limits<float>::infinity()};
  if (surface_.vertexClass(kept) != surface_.vertexClass(removed))
    return {atKept, kNowhere, kNowhere};

  // Start from the best position on the edge. It is exact on a crease, where the damped minimizer
  // would fall short. Where the quadric hardly curves along the edge, start from the midpoint.
  constexpr float kMinBendRatio = 10;
  const float bend = dot(edge, sum.times(edge));
  const float along =
      bend > kMinBendRatio * unevenness ? std::clamp(-dot(sum.b, edge) / bend, 0.F, 1.F) : 0.5F;
  const Vec3f step = sum.minimizer(along * edge, kDamping);
  const Placement best{origin + (1 / frame_.scale) * step.as<double>(), sum(step) + unevenness};
  const Placement atRemoved{surface_.points()[removed], sum(edge) + unevenness};
  return along <= 0.5F ? std::array{best, atKept, atRemoved} : std::array{best, atRemoved, atKept};
}

void SurfaceQuadrics::follow(const Edit& edit) {
  if (edit.kind == Edit::Kind::Flip) return;
  const auto gather = [&](std::vector<Quadric>& quadrics) {
    Quadric sum;
    for (const Index vertex : {edit.apex, edit.removed}) {
      if (vertex != kNone)
        sum.add(quadrics[vertex], frame_.step(surface_.points()[vertex], edit.position));
    }
    quadrics[edit.apex] = sum;
  };
  gather(faces_);
  if (surface_.vertexClass(edit.apex) != VertexClass::Sheet) gather(curves_);
  if (!hasChannels() || edit.kind != Edit::Kind::Collapse) return;
  surface_.forMergedWedges(edit, [&](Index kept, Index removed) {
    squares_[kept].add(squares_[removed],
                       frame_.step(originalPoints_[removed], originalPoints_[kept]));
    for (std::size_t i = 0; i < channelCount_; ++i) {
      const LinearSum other = rebased(removed, kept, i, squares_[kept]);
      linearSums_[kept * channelCount_ + i].slope += other.slope;
      linearSums_[kept * channelCount_ + i].value += other.value;
    }
    areas_[kept] += areas_[removed];
  });
}

}  // namespace tetrascope
