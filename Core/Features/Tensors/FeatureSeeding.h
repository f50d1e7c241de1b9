#pragma once

#include <functional>

#include "Core/Features/Tensors/AnisotropicRegion.h"
#include "Core/Features/Tensors/Feature.h"
#include "Core/Spatial/SpatialHash.h"

namespace tetrascope::tensors {

/// Distances are fractions of the field's diagonal, and 0 chooses one from its resolution.
struct SeedingOptions {
  std::vector<double> seeds;  ///< x, y and z of each. With none, the whole region is filled.
  double pointSpacing = 0;
  double separation = 0;  ///< The least distance of a seed from the features before it.
};

/// What grew from one seed.
struct GrownFeature {
  Feature feature;            ///< Without points if nothing did.
  std::vector<Vec3> claimed;  ///< The places that it took because Surroundings had them free.
};

/// The rest of the work, as one growing feature sees it.
struct Surroundings {
  std::function<bool(const Vec3&)> isFree;         ///< Of the features before this one.
  std::function<void(std::size_t points)> report;  ///< Throws Cancelled, if the user wishes.
};

/// Fills a region with lines or surfaces, none of which repeats another.
class FeatureSeeding {
 public:
  using Grow =
      std::function<GrownFeature(const TensorSample& seed, const Surroundings& surroundings)>;

  /// For features of one or two dimensions. Throws an Error for options that cannot be met.
  FeatureSeeding(const AnisotropicRegion& region, const SeedingOptions& options, int dimensions);

  /// The usual distance between a feature's points, in the field's units.
  double step() const { return step_; }

  /// How near a feature may come to another before Surroundings says that it is not free.
  double clearance() const { return separation_ / 2; }

  /// Grows on all cores, with the result of doing so seed by seed.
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
