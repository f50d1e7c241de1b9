#include "Core/Simplify/Surface/TwoSidedError.h"

namespace tetrascope {
namespace {

// The fractions of a face's area that each edge's probe and the centre's probe stand for.
constexpr float kEdgeWeight = 0.2F;
constexpr float kCentreWeight = 0.4F;

/// The vertices that a second subdivision adds, ordered so that each is a good hint for the next.
constexpr std::array<Weights, 9> kFinerProbes{{{.5, .25, .25},
                                               {.75, .25, 0},
                                               {.75, 0, .25},
                                               {.25, 0, .75},
                                               {.25, .25, .5},
                                               {0, .25, .75},
                                               {0, .75, .25},
                                               {.25, .5, .25},
                                               {.25, .75, 0}}};

Triangle widened(const std::array<Vec3f, 3>& p) {
  return {p[0].as<double>(), p[1].as<double>(), p[2].as<double>()};
}

}  // namespace

TwoSidedError::TwoSidedError(const Surface& original, const EditableSurface& surface,
                             const UnitFrame& frame, double spacing)
    : original_(original),
      surface_(surface),
      frame_(frame),
      spacing_(spacing),
      samples_(sampleFaces(original, frame, spacing)),
      faces_(surface.faces().size()),
      vertices_(surface.points().size()) {
  for (Index face = 0; face < faces_.size(); ++face) {
    for (Probe& edge : faces_[face].edges) edge.nearest = face;
    for (const Index vertex : surface.faces()[face]) vertices_[vertex].nearest = face;
  }
}

DistanceSums TwoSidedError::distancesBefore(const Edit& edit) const {
  DistanceSums distances;
  for (const Index face : edit.faces) distances.add(faces_[face].distances);
  distances.add(squaredLength(vertices_[edit.apex].toOriginal), 0);
  return distances;
}

void TwoSidedError::Trial::load(const Edit& edit) {
  batch_.clear();
  for (const Index face : edit.faces) batch_.add(error_.samples_[face]);
  batch_.seal();
  // This keeps rounding from making an exact fit look implausible.
  constexpr double kMinPlausible = 1e-12;
  plausible_ = error_.distancesBefore(edit).squaredPeak() + kMinPlausible;
}

TwoSidedError::Probe TwoSidedError::Trial::probe(const Vec3& point, Index hint) {
  const double scale = error_.frame_.scale;
  const Nearest nearest = error_.original_.find(point, hint, std::sqrt(plausible_) / scale);
  plausible_ = std::max(plausible_, scale * scale * nearest.squaredDistance);
  const Vec3 there = pointAt(error_.original_.triangle(nearest.cell), nearest.weights);
  return {error_.frame_.step(point, there), nearest.cell};
}

/// Probes the edges of a face that the edit changes. A spoke is probed once for both its faces.
void TwoSidedError::Trial::probeEdges(const Edit& edit, std::size_t number, Outcome& outcome) {
  const Edit::FanFace& fanFace = edit.fan[number];
  const Triangle p = error_.surface_.triangle(edit, fanFace);
  auto& edges = outcome.fan[number].edges;
  const auto probeSpoke = [&](Index end, const Vec3& there, Probe& result) {
    for (std::size_t i = 0; i < number; ++i) {
      const Edit::FanFace& other = edit.fan[i];
      if (other.a != end && other.b != end) continue;
      const Index shared = other.a == end ? previousCorner(other.corner) : nextCorner(other.corner);
      result = outcome.fan[i].edges[shared % 3];
      return;
    }
    result = probe(0.5 * (p[0] + there), result.nearest);
  };
  probeSpoke(fanFace.a, p[1], edges[previousCorner(fanFace.corner) % 3]);
  probeSpoke(fanFace.b, p[2], edges[nextCorner(fanFace.corner) % 3]);
  Probe& rim = edges[fanFace.corner % 3];
  if (edit.kind == Edit::Kind::Flip) rim = probe(0.5 * (p[1] + p[2]), rim.nearest);
}

void TwoSidedError::Trial::probeFace(const Edit& edit, std::size_t number, Outcome& outcome) {
  const Edit::FanFace& fanFace = edit.fan[number];
  Face& face = outcome.fan[number] = {{}, error_.faces_[fanFace.face()].edges};
  probeEdges(edit, number, outcome);
  const Triangle p = error_.surface_.triangle(edit, fanFace);
  const Triangle unit = widened(outcome.triangles[number]);
  const auto area = static_cast<float>(sizeOf(unit));
  Probe worst;
  Weights worstAt{};
  const auto note = [&](const Probe& found, const Weights& at, float weight) {
    face.distances.add(squaredLength(found.toOriginal), weight * area);
    outcome.residuals.push_back({found.toOriginal, static_cast<float>(at[0]), weight * area});
    if (squaredLength(found.toOriginal) >= squaredLength(worst.toOriginal))
      std::tie(worst, worstAt) = std::pair{found, at};
    return found.nearest;
  };
  for (Index slot = 0; slot < 3; ++slot) {
    Weights at{0.5, 0.5, 0.5, 0};
    at[slot] = 0;
    note(face.edges[(fanFace.corner + slot) % 3], at, kEdgeWeight);
  }
  Index hint =
      note(probe(centroid(p), worst.nearest), centroidLocation<3>(0).weights, kCentreWeight);

  // Where a face spans a hollow, the distance has a sharp peak that so few probes would miss. So a
  // long face that is far from the original gets more probes, and then two steps uphill from the
  // worst.
  constexpr double kMinSpacings = 3;
  constexpr double kSideToDistance = 10;
  const auto [from, to, tip] = longestEdgeFirst(unit);
  const double side = length(to - from);
  if (side < kMinSpacings * error_.spacing_ || length(worst.toOriginal) < side / kSideToDistance)
    return;
  for (const Weights& at : kFinerProbes) hint = note(probe(pointAt(p, at), hint), at, 0);
  double reach = side / 8;  // Half the spacing of the finer probes.
  for (int step = 0; step < 2; ++step, reach /= 2) {
    const Vec3 uphill = (-reach / length(worst.toOriginal)) * worst.toOriginal.as<double>();
    const Weights at = closestPoint(unit, pointAt(unit, worstAt) + uphill).weights;
    note(probe(pointAt(p, at), worst.nearest), at, 0);
  }
}

void TwoSidedError::Trial::measure(const Edit& edit, Outcome& outcome) {
  outcome.triangles.resize(edit.fan.size());
  outcome.fan.resize(edit.fan.size());
  outcome.residuals.clear();
  for (std::size_t i = 0; i < edit.fan.size(); ++i) {
    const Triangle p = error_.surface_.triangle(edit, edit.fan[i]);
    for (int k = 0; k < 3; ++k) outcome.triangles[i][k] = error_.frame_.position(p[k]).as<float>();
  }
  batch_.match(outcome.triangles, outcome.matches);
  for (std::size_t i = 0; i < batch_.samples().size(); ++i)
    plausible_ = std::max<double>(plausible_, outcome.matches.squaredDistances[i]);
  for (std::size_t i = 0; i < edit.fan.size(); ++i) probeFace(edit, i, outcome);
  for (std::size_t i = 0; i < batch_.samples().size(); ++i) {
    outcome.fan[outcome.matches.triangles[i]].distances.add(outcome.matches.squaredDistances[i],
                                                            batch_.samples()[i].area);
  }
  outcome.apex = probe(edit.position, error_.vertices_[edit.apex].nearest);
  outcome.distances = {};
  outcome.distances.add(squaredLength(outcome.apex.toOriginal), 0);
  for (const Face& fanFace : outcome.fan) outcome.distances.add(fanFace.distances);
}

/// The Gauss-Newton approximation: each distance is linearized along its own direction.
Quadric TwoSidedError::Trial::model(const Outcome& outcome, double peakArea) const {
  // An eighth power curves 7 times as fast as a square of the same slope, but its norm curves less.
  constexpr float kStiffness = 4;
  const auto peak = static_cast<float>(outcome.distances.squaredPeak());
  Quadric model;
  if (!(peak > 0)) return model;
  // A gap whose square is below this fraction of the peak's has no reliable direction.
  constexpr float kNegligible = 1e-20F;
  const auto add = [&](const Vec3f& gap, float apexWeight, float area) {
    const float squared = squaredLength(gap);
    if (!(squared > kNegligible * peak)) return;
    const float ratio = squared / peak;
    const float peakWeight = static_cast<float>(peakArea) * ratio * ratio * ratio;
    const float weight = area + kStiffness * peakWeight;
    if (weight > 0)
      model.addSquare(weight / squared, apexWeight * gap, -squared * (area + peakWeight) / weight);
  };
  const std::vector<TriangleAxes<float>> planes(outcome.triangles.begin(), outcome.triangles.end());
  for (std::size_t i = 0; i < batch_.samples().size(); ++i) {
    const SurfaceSample& sample = batch_.samples()[i];
    const Index fanFace = outcome.matches.triangles[i];
    const auto& plane = planes[fanFace];
    const Vec3f offset = sample.position - outcome.triangles[fanFace][0];
    const float s = dot(offset, plane.towardsSecond);
    const float t = dot(offset, plane.towardsThird);
    if (s >= 0 && t >= 0 && s + t <= 1) {
      add(dot(offset, plane.up) * plane.up, 1 - s - t, sample.area);
      continue;
    }
    const Triangle face = widened(outcome.triangles[fanFace]);
    const Weights at = closestPoint(face, sample.position.as<double>()).weights;
    add((sample.position.as<double>() - pointAt(face, at)).as<float>(), static_cast<float>(at[0]),
        sample.area);
  }
  add(outcome.apex.toOriginal, 1, 0);
  for (const Residual& residual : outcome.residuals)
    add(residual.gap, residual.apexWeight, residual.area);
  return model;
}

void TwoSidedError::Trial::commit(const Edit& edit, const Outcome& outcome) {
  for (const Index face : edit.faces) error_.samples_[face].clear();
  for (std::size_t i = 0; i < batch_.samples().size(); ++i)
    error_.samples_[edit.fan[outcome.matches.triangles[i]].face()].push_back(batch_.samples()[i]);
  for (const Index face : edit.faces) {
    if (error_.samples_[face].empty()) error_.samples_[face].shrink_to_fit();
  }
  for (std::size_t i = 0; i < edit.fan.size(); ++i)
    error_.faces_[edit.fan[i].face()] = outcome.fan[i];
  error_.vertices_[edit.apex] = outcome.apex;
}

}  // namespace tetrascope
