#pragma once

#include <functional>

#include "Core/Features/Tensors/AnisotropicRegion.h"
#include "Core/Features/Tensors/Feature.h"
#include "Core/Spatial/SpatialHash.h"

namespace tetrascope::tensors {

/// Where features start, and how dense they are. Distances are fractions of the field's
/// bounding-box diagonal, and 0 chooses one from its resolution.
struct SeedingOptions {
  /// The x, y and z of each. With none, the whole region is filled.
  std::vector<double> seeds;
  double pointSpacing = 0;
  double separation = 0;  ///< The least distance of a seed from earlier features.
};

/// The feature that grew from one seed.
struct GrownFeature {
  Feature feature;  ///< It has no points if nothing grew.
  /// The positions that it used because `Surroundings::isFree` allowed them.
  std::vector<Vec3> claimed;
};

/// What a growing feature may ask of the seeding that runs it.
struct Surroundings {
  /// Whether a position is clear of the earlier features.
  std::function<bool(const Vec3&)> isFree;
  /// Reports the feature's size so far as progress. Throws Cancelled if the user asks to stop.
  std::function<void(std::size_t points)> report;
};

/// Evenly spaced seeding: fills a region with lines or surfaces. It tries seeds in the most
/// anisotropic cells first, and skips those that lie near an earlier feature.
class FeatureSeeding {
 public:
  using Grow =
      std::function<GrownFeature(const TensorSample& seed, const Surroundings& surroundings)>;

  /// `dimensions` is 1 for lines and 2 for surfaces. `region` and `options` must outlive this
  /// object. Throws an Error for options that cannot be met.
  FeatureSeeding(const AnisotropicRegion& region, const SeedingOptions& options, int dimensions);

  /// The usual distance between a feature's points, in the field's units.
  double step() const { return step_; }

  /// How near a feature may come to another before `Surroundings::isFree` refuses.
  double clearance() const { return separation_ / 2; }

  /// Calls `grow` on all cores. The result is the same as if the seeds were taken one by one.
  std::vector<Feature> run(const Grow& grow, const Progress& progress) const;

 private:
  class Run;

  std::size_t seedCount() const;
  Index cellOf(std::size_t seed) const;
  Vec3 positionOf(std::size_t seed) const;

  const AnisotropicRegion& region_;
  const std::vector<double>& given_;
  double step_;
  double separation_;
  double expectedPoints_;
  std::size_t seedsPerCell_ = 1;
};

}  // namespace tetrascope::tensors
