#include "Core/Simplify/Surface/TwoSidedError.h"

namespace tetrascope {
namespace {

// The shares of a face's area that its probes stand for.
constexpr float kEdgeShare = 0.2F;
constexpr float kCentreShare = 0.4F;

/// The corners that a second subdivision adds, each near the last.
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
  plausible_ = error_.distancesBefore(edit).squaredPeak() + 1e-12;
}

TwoSidedError::Probe TwoSidedError::Trial::probe(const Vec3& point, Index hint) {
  const double scale = error_.frame_.scale;
  const Nearest nearest = error_.original_.find(point, hint, std::sqrt(plausible_) / scale);
  plausible_ = std::max(plausible_, scale * scale * nearest.squaredDistance);
  const Vec3 there = pointAt(error_.original_.triangle(nearest.cell), nearest.weights);
  return {error_.frame_.step(point, there), nearest.cell};
}

void TwoSidedError::Trial::probeEdges(const Edit& edit, std::size_t number, Outcome& outcome) {
  const Edit::Wing& wing = edit.wings[number];
  const Triangle p = error_.surface_.triangle(edit, wing);
  auto& edges = outcome.wings[number].edges;
  const auto probeSpoke = [&](Index end, const Vec3& there, Probe& result) {
    for (std::size_t i = 0; i < number; ++i) {
      const Edit::Wing& other = edit.wings[i];
      if (other.a != end && other.b != end) continue;
      const Index shared = other.a == end ? previousCorner(other.corner) : nextCorner(other.corner);
      result = outcome.wings[i].edges[shared % 3];
      return;
    }
    result = probe(0.5 * (p[0] + there), result.nearest);
  };
  probeSpoke(wing.a, p[1], edges[previousCorner(wing.corner) % 3]);
  probeSpoke(wing.b, p[2], edges[nextCorner(wing.corner) % 3]);
  Probe& rim = edges[wing.corner % 3];
  if (edit.kind == Edit::Kind::Flip) rim = probe(0.5 * (p[1] + p[2]), rim.nearest);
}

void TwoSidedError::Trial::probeWing(const Edit& edit, std::size_t number, Outcome& outcome) {
  const Edit::Wing& wing = edit.wings[number];
  Face& face = outcome.wings[number] = {{}, error_.faces_[wing.face()].edges};
  probeEdges(edit, number, outcome);
  const Triangle p = error_.surface_.triangle(edit, wing);
  const Triangle unit = widened(outcome.triangles[number]);
  const auto area = static_cast<float>(sizeOf(unit));
  Probe worst;
  Weights worstAt{};
  const auto note = [&](const Probe& found, const Weights& at, float weight) {
    face.distances.add(squaredLength(found.toOriginal), weight * area);
    outcome.pulls.push_back({found.toOriginal, static_cast<float>(at[0]), weight * area});
    if (squaredLength(found.toOriginal) >= squaredLength(worst.toOriginal))
      std::tie(worst, worstAt) = std::pair{found, at};
    return found.nearest;
  };
  for (Index slot = 0; slot < 3; ++slot) {
    Weights at{0.5, 0.5, 0.5, 0};
    at[slot] = 0;
    note(face.edges[(wing.corner + slot) % 3], at, kEdgeShare);
  }
  Index hint =
      note(probe(centroid(p), worst.nearest), centroidLocation<3>(0).weights, kCentreShare);

  // Where a face spans a hollow, the distance has a sharp peak that so few probes would miss.
  const auto [from, to, tip] = longestEdgeFirst(unit);
  const double side = length(to - from);
  if (side < 3 * error_.spacing_ || length(worst.toOriginal) < side / 10) return;
  for (const Weights& at : kFinerProbes) hint = note(probe(pointAt(p, at), hint), at, 0);
  double reach = side / 8;
  for (int step = 0; step < 2; ++step, reach /= 2) {
    const Vec3 uphill = (-reach / length(worst.toOriginal)) * worst.toOriginal.as<double>();
    const Weights at = closestPoint(unit, pointAt(unit, worstAt) + uphill).weights;
    note(probe(pointAt(p, at), worst.nearest), at, 0);
  }
}

void TwoSidedError::Trial::measure(const Edit& edit, Outcome& outcome) {
  outcome.triangles.resize(edit.wings.size());
  outcome.wings.resize(edit.wings.size());
  outcome.pulls.clear();
  for (std::size_t i = 0; i < edit.wings.size(); ++i) {
    const Triangle p = error_.surface_.triangle(edit, edit.wings[i]);
    for (int k = 0; k < 3; ++k) outcome.triangles[i][k] = error_.frame_.position(p[k]).as<float>();
  }
  batch_.match(outcome.triangles, outcome.matches);
  for (std::size_t i = 0; i < batch_.samples().size(); ++i)
    plausible_ = std::max<double>(plausible_, outcome.matches.squaredDistances[i]);
  for (std::size_t i = 0; i < edit.wings.size(); ++i) probeWing(edit, i, outcome);
  for (std::size_t i = 0; i < batch_.samples().size(); ++i) {
    outcome.wings[outcome.matches.triangles[i]].distances.add(outcome.matches.squaredDistances[i],
                                                              batch_.samples()[i].area);
  }
  outcome.apex = probe(edit.position, error_.vertices_[edit.apex].nearest);
  outcome.distances = {};
  outcome.distances.add(squaredLength(outcome.apex.toOriginal), 0);
  for (const Face& wing : outcome.wings) outcome.distances.add(wing.distances);
}

/// One step of Gauss and Newton.
Quadric TwoSidedError::Trial::model(const Outcome& outcome, double peakArea) const {
  constexpr float kStiffness = 4;  // an eighth power curves 7 times as fast, but its norm less
  const auto peak = static_cast<float>(outcome.distances.squaredPeak());
  Quadric model;
  if (!(peak > 0)) return model;
  const auto add = [&](const Vec3f& gap, float share, float area) {
    const float squared = squaredLength(gap);
    if (!(squared > 1e-20F * peak)) return;
    const float ratio = squared / peak;
    const float pull = static_cast<float>(peakArea) * ratio * ratio * ratio;
    const float weight = area + kStiffness * pull;
    if (weight > 0)
      model.addSquare(weight / squared, share * gap, -squared * (area + pull) / weight);
  };
  const std::vector<TriangleAxes<float>> planes(outcome.triangles.begin(), outcome.triangles.end());
  for (std::size_t i = 0; i < batch_.samples().size(); ++i) {
    const SurfaceSample& sample = batch_.samples()[i];
    const Index wing = outcome.matches.triangles[i];
    const auto& plane = planes[wing];
    const Vec3f offset = sample.position - outcome.triangles[wing][0];
    const float s = dot(offset, plane.towardsSecond);
    const float t = dot(offset, plane.towardsThird);
    if (s >= 0 && t >= 0 && s + t <= 1) {
      add(dot(offset, plane.up) * plane.up, 1 - s - t, sample.area);
      continue;
    }
    const Triangle face = widened(outcome.triangles[wing]);
    const Weights at = closestPoint(face, sample.position.as<double>()).weights;
    add((sample.position.as<double>() - pointAt(face, at)).as<float>(), static_cast<float>(at[0]),
        sample.area);
  }
  add(outcome.apex.toOriginal, 1, 0);
  for (const Pull& pull : outcome.pulls) add(pull.gap, pull.share, pull.area);
  return model;
}

void TwoSidedError::Trial::commit(const Edit& edit, const Outcome& outcome) {
  for (const Index face : edit.faces) error_.samples_[face].clear();
  for (std::size_t i = 0; i < batch_.samples().size(); ++i)
    error_.samples_[edit.wings[outcome.matches.triangles[i]].face()].push_back(batch_.samples()[i]);
  for (const Index face : edit.faces) {
    if (error_.samples_[face].empty()) error_.samples_[face].shrink_to_fit();
  }
  for (std::size_t i = 0; i < edit.wings.size(); ++i)
    error_.faces_[edit.wings[i].face()] = outcome.wings[i];
  error_.vertices_[edit.apex] = outcome.apex;
}

}  // namespace tetrascope
