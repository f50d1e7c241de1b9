#include "Core/Features/Tensors/Seeding.h"

#include <algorithm>

#include "Core/Support/Error.h"

namespace tetrascope::tensors {
namespace {

constexpr double kStepsPerCell = 3;

constexpr double kMostSeedsPerCell = 512;
constexpr double kMostPoints = 1e8;

double lengthOf(const char* name, double fraction, double diagonal, double otherwise) {
  if (!(fraction >= 0 && fraction <= 1))
    throw Error(std::string(name) + " is a fraction of the diagonal, and must be between 0 and 1.");
  return fraction > 0 ? fraction * diagonal : otherwise;
}

/// Enough of a feature's points to stand for it, so that searches cost no more as they get denser.
std::vector<Vec3> landmarksOf(const Feature& feature, double gap, double step) {
  std::vector<Vec3> landmarks;
  if (feature.points.empty()) return landmarks;
  PointGrid grid(feature.points[0].position, 4 * gap);
  for (const FeaturePoint& point : feature.points) {
    if (gap > step) {
      if (grid.anyWithin(point.position, gap)) continue;
      grid.add(point.position);
    }
    landmarks.push_back(point.position);
  }
  return landmarks;
}

struct Attempt {
  std::size_t seed;
  Growth growth{};
  std::vector<Vec3> landmarks{};
};

}  // namespace

Seeding::Seeding(const Region& region, const SeedingOptions& options, int dimensions)
    : region_(region), given_(options.seeds) {
  if (given_.size() % 3 != 0) throw Error("Seeds needs an x, a y and a z for each seed.");
  if (!std::ranges::all_of(given_, [](double number) { return std::isfinite(number); }))
    throw Error("Seeds has a coordinate that is not finite.");
  const double diagonal = region.field().box().diagonal();
  const double resolution = region.field().resolution();
  step_ = lengthOf("PointSpacing", options.pointSpacing, diagonal, resolution / kStepsPerCell);
  // Surfaces stop at half the separation, which must exceed their edges or they could cross.
  const double least = dimensions == 1 ? step_ : 3 * step_;
  const double usual = dimensions == 1 ? resolution / 2 : resolution;
  separation_ = std::max(lengthOf("Separation", options.separation, diagonal, usual), least);
  if (resolution > separation_)
    seedsPerCell_ = std::lround(std::min(std::pow(resolution / separation_, 3), kMostSeedsPerCell));

  const double width = std::max(std::cbrt(region.volume()), resolution);
  const double features = given_.empty() ? std::pow(width / separation_, 3 - dimensions) : 1;
  expectedPoints_ = features * std::pow(width / step_, dimensions);
  if (expectedPoints_ > kMostPoints || diagonal > kMostPoints * step_) {
    throw Error("That would make more than 100 million points. Raise PointSpacing or Separation.");
  }
}

std::size_t Seeding::seedCount() const {
  if (region_.field().volume() == 0) return 0;
  return given_.empty() ? seedsPerCell_ * region_.cells().size() : given_.size() / 3;
}

Index Seeding::cellOf(std::size_t seed) const {
  return given_.empty() ? region_.cells()[seed % region_.cells().size()] : 0;
}

/// The cells' centres come first, and then places scattered round them.
Vec3 Seeding::positionOf(std::size_t seed) const {
  if (!given_.empty()) return {given_[3 * seed], given_[3 * seed + 1], given_[3 * seed + 2]};
  Vec3 position = region_.field().centreOf(cellOf(seed));
  for (int axis = 0; axis < 3 && seed >= region_.cells().size(); ++axis) {
    const double fraction = 0x1p-64 * static_cast<double>(scramble(3 * seed + axis));
    position[axis] += (fraction - 0.5) * region_.field().resolution();
  }
  return position;
}

// A batch of seeds grows side by side, each blind to the others. They are then accepted in order,
// and one that met an earlier one of its batch grows again. So the batches' sizes change only the
// time, and can follow the number of threads and the share of the work that is wasted.
std::vector<Feature> Seeding::run(const Grow& grow, const Progress& progress) const {
  const double seedClearance = given_.empty() ? separation_ : std::min(clearance(), step_);
  std::vector<Feature> features;
  const PointGrid empty(region_.field().box().low, 2 * separation_);
  PointGrid taken = empty;
  std::size_t points = 0;
  const auto report = [&](std::size_t more) {
    const auto made = static_cast<double>(points + more);
    progress.report(made / (made + expectedPoints_ / 4));
  };
  const Surroundings surroundings{
      [&](const Vec3& place) { return !taken.anyWithin(place, clearance()); }, report};
  const auto attempt = [&](Attempt& own) {
    const Sample seed = region_.field().at(positionOf(own.seed), cellOf(own.seed));
    if (region_.contains(seed)) own.growth = grow(seed, surroundings);
    own.landmarks = landmarksOf(own.growth.feature, separation_ / 6, step_);
  };

  const std::size_t threads = threadCount();
  std::size_t batchSize = threads;
  for (std::size_t next = 0; next < seedCount();) {
    std::vector<Attempt> batch;
    for (; next < seedCount() && batch.size() < batchSize; ++next) {
      if (!taken.anyWithin(positionOf(next), seedClearance)) batch.push_back({next});
    }
    parallelTasks(batch.size(), [&](std::size_t i) { attempt(batch[i]); });

    PointGrid fresh = empty;
    const std::size_t pointsBefore = points;
    std::size_t wasted = 0;
    for (Attempt& own : batch) {
      const auto isTaken = [&](const Vec3& place) { return fresh.anyWithin(place, clearance()); };
      const bool covered = fresh.anyWithin(positionOf(own.seed), seedClearance);
      if (covered || std::ranges::any_of(own.growth.claimed, isTaken)) {
        wasted += own.growth.feature.points.size();
        if (covered) continue;
        attempt(own);
      }
      if (own.growth.feature.points.empty()) continue;
      for (const Vec3& landmark : own.landmarks) {
        taken.add(landmark);
        if (&own != &batch.back()) fresh.add(landmark);
      }
      points += own.growth.feature.points.size();
      features.push_back(std::move(own.growth.feature));
    }
    report(0);
    batchSize = 4 * wasted > points - pointsBefore ? batchSize / 2 : batchSize + threads;
    batchSize = std::clamp(batchSize, threads, threads == 1 ? 1 : 32 * threads);
  }
  return features;
}

}  // namespace tetrascope::tensors
