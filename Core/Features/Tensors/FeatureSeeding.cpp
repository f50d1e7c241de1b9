#include "Core/Features/Tensors/FeatureSeeding.h"

#include <algorithm>
#include <mutex>

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"

namespace tetrascope::tensors {
namespace {

// The default number of points across a cell, and limits that keep tiny spacings from exhausting
// time and memory.
constexpr double kStepsPerCell = 3;

constexpr double kMaxSeedsPerCell = 512;
constexpr double kMaxPoints = 1e8;

double lengthOf(const char* name, double fraction, double diagonal, double otherwise) {
  if (!(fraction >= 0 && fraction <= 1))
    throw Error(std::string(name) + " is a fraction of the diagonal, and must be between 0 and 1.");
  return fraction > 0 ? fraction * diagonal : otherwise;
}

/// Thins a feature's points to about one per `gap`, so that searches do not slow down as the points
/// get denser.
std::vector<Vec3> landmarksOf(const Feature& feature, double gap, double step) {
  std::vector<Vec3> landmarks;
  if (feature.points.empty()) return landmarks;
  SpatialHash grid(feature.points[0].position, 4 * gap);
  for (const FeaturePoint& point : feature.points) {
    if (gap > step) {
      if (grid.anyWithin(point.position, gap)) continue;
      grid.add(point.position);
    }
    landmarks.push_back(point.position);
  }
  return landmarks;
}

}  // namespace

FeatureSeeding::FeatureSeeding(const AnisotropicRegion& region, const SeedingOptions& options,
                               int dimensions)
    : region_(region), given_(options.seeds) {
  if (given_.size() % 3 != 0) throw Error("Seeds needs an x, a y and a z for each seed.");
  if (!std::ranges::all_of(given_, [](double number) { return std::isfinite(number); }))
    throw Error("Seeds has a coordinate that is not finite.");
  const double diagonal = region.field().box().diagonal();
  const double resolution = region.field().resolution();
  step_ = lengthOf("PointSpacing", options.pointSpacing, diagonal, resolution / kStepsPerCell);
  // Surfaces stop at half the separation, which must exceed their edges' length or they could
  // cross.
  const double least = dimensions == 1 ? step_ : 3 * step_;
  const double usual = dimensions == 1 ? resolution / 2 : resolution;
  separation_ = std::max(lengthOf("Separation", options.separation, diagonal, usual), least);
  if (resolution > separation_)
    seedsPerCell_ = std::lround(std::min(std::pow(resolution / separation_, 3), kMaxSeedsPerCell));

  const double width = std::max(std::cbrt(region.volume()), resolution);
  const double features = given_.empty() ? std::pow(width / separation_, 3 - dimensions) : 1;
  expectedPoints_ = features * std::pow(width / step_, dimensions);
  if (expectedPoints_ > kMaxPoints || diagonal > kMaxPoints * step_) {
    throw Error("That would make more than 100 million points. Raise PointSpacing or Separation.");
  }
}

std::size_t FeatureSeeding::seedCount() const {
  if (region_.field().volume() == 0) return 0;
  return given_.empty() ? seedsPerCell_ * region_.cells().size() : given_.size() / 3;
}

Index FeatureSeeding::cellOf(std::size_t seed) const {
  return given_.empty() ? region_.cells()[seed % region_.cells().size()] : 0;
}

/// The cells' centres come first, and then positions jittered around them.
Vec3 FeatureSeeding::positionOf(std::size_t seed) const {
  if (!given_.empty()) return {given_[3 * seed], given_[3 * seed + 1], given_[3 * seed + 2]};
  Vec3 position = region_.field().centreOf(cellOf(seed));
  for (int axis = 0; axis < 3 && seed >= region_.cells().size(); ++axis) {
    const double fraction = 0x1p-64 * static_cast<double>(mixBits(3 * seed + axis));
    position[axis] += (fraction - 0.5) * region_.field().resolution();
  }
  return position;
}

/// Speculative parallel growth. A batch of seeds grows at once, each unaware of the others. They
/// are then accepted in order, and one that met an earlier one of its batch is grown again. So the
/// batch size affects only the time, and can follow the number of threads and the fraction of work
/// that is wasted.
class FeatureSeeding::Run {
 public:
  Run(const FeatureSeeding& seeding, const Grow& grow, const Progress& progress)
      : seeding_(seeding),
        grow_(grow),
        progress_(progress),
        seedClearance_(seeding.given_.empty() ? seeding.separation_
                                              : std::min(seeding.clearance(), seeding.step_)),
        taken_(emptyGrid()) {}

  std::vector<Feature> all() && {
    // The batch is halved if more than one in kWastedOneIn points was regrown, and else doubled.
    constexpr std::size_t kWastedOneIn = 8;
    constexpr std::size_t kMaxSeedsPerThread = 64;
    const std::size_t threads = threadCount();
    const std::size_t largestBatch = threads == 1 ? 1 : kMaxSeedsPerThread * threads;
    std::size_t batchSize = threads;
    for (std::size_t next = 0; next < seeding_.seedCount();) {
      std::vector<Attempt> batch;
      for (; next < seeding_.seedCount() && batch.size() < batchSize; ++next) {
        if (!covers(taken_, next)) batch.push_back({next});
      }
      growInParallel(batch);
      const std::size_t before = points_;
      const std::size_t regrown = acceptInOrder(batch);
      report(0);
      batchSize =
          std::clamp(kWastedOneIn * regrown > points_ - before ? batchSize / 2 : 2 * batchSize,
                     threads, largestBatch);
    }
    return std::move(features_);
  }

 private:
  struct Attempt {
    std::size_t seed;
    bool isMade = false;
    GrownFeature grown{};
    std::vector<Vec3> landmarks{};
  };

  SpatialHash emptyGrid() const {
    return {seeding_.region_.field().box().low, 2 * seeding_.separation_};
  }

  bool covers(const SpatialHash& grid, std::size_t seed) const {
    return grid.anyWithin(seeding_.positionOf(seed), seedClearance_);
  }

  void report(std::size_t morePoints) const {
    const auto made = static_cast<double>(points_ + morePoints);
    progress_.report(made / (made + seeding_.expectedPoints_ / 4));
  }

  void make(Attempt& attempt) const {
    // More landmarks make the separation more exact, and searches slower.
    constexpr double kLandmarksPerSeparation = 6;
    const Surroundings surroundings{
        [&](const Vec3& position) { return !taken_.anyWithin(position, seeding_.clearance()); },
        [&](std::size_t points) { report(points); }};
    const TensorSample seed = seeding_.region_.field().at(seeding_.positionOf(attempt.seed),
                                                          seeding_.cellOf(attempt.seed));
    if (seeding_.region_.contains(seed)) attempt.grown = grow_(seed, surroundings);
    attempt.landmarks = landmarksOf(attempt.grown.feature,
                                    seeding_.separation_ / kLandmarksPerSeparation, seeding_.step_);
    attempt.isMade = true;
  }

  /// Skips the seeds that a finished attempt covers, since that attempt will most likely be
  /// accepted.
  void growInParallel(std::vector<Attempt>& batch) const {
    std::mutex mutex;
    SpatialHash finished = emptyGrid();
    parallelTasks(batch.size(), [&](std::size_t i) {
      if (const std::scoped_lock lock(mutex); covers(finished, batch[i].seed)) return;
      make(batch[i]);
      if (i + 1 == batch.size()) return;
      const std::scoped_lock lock(mutex);
      for (const Vec3& landmark : batch[i].landmarks) finished.add(landmark);
    });
  }

  /// Returns how many points had to be grown or regrown here, on one thread.
  std::size_t acceptInOrder(std::vector<Attempt>& batch) {
    SpatialHash accepted = emptyGrid();
    const auto isTaken = [&](const Vec3& position) {
      return accepted.anyWithin(position, seeding_.clearance());
    };
    std::size_t regrown = 0;
    for (Attempt& attempt : batch) {
      if (covers(accepted, attempt.seed)) continue;
      Feature& feature = attempt.grown.feature;
      if (!attempt.isMade || std::ranges::any_of(attempt.grown.claimed, isTaken)) {
        make(attempt);
        regrown += feature.points.size();
      }
      if (feature.points.empty()) continue;
      for (const Vec3& landmark : attempt.landmarks) {
        taken_.add(landmark);
        if (&attempt != &batch.back()) accepted.add(landmark);
      }
      points_ += feature.points.size();
      features_.push_back(std::move(feature));
    }
    return regrown;
  }

  const FeatureSeeding& seeding_;
  const Grow& grow_;
  const Progress& progress_;
  double seedClearance_;
  SpatialHash taken_;  ///< The landmarks of the accepted features.
  std::vector<Feature> features_;
  std::size_t points_ = 0;
};

std::vector<Feature> FeatureSeeding::run(const Grow& grow, const Progress& progress) const {
  return Run(*this, grow, progress).all();
}

}  // namespace tetrascope::tensors
