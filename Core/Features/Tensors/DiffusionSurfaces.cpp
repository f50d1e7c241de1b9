#include "Core/Features/Tensors/DiffusionSurfaces.h"

#include "Core/Base/Error.h"
#include "Core/Features/Tensors/SurfaceGrower.h"

namespace tetrascope::tensors {
namespace {

double areaOf(const Feature& surface) {
  double area = 0;
  for (const auto& [a, b, c] : surface.triangles)
    area += sizeOf(Triangle{surface.points[a].position, surface.points[b].position,
                            surface.points[c].position});
  return area;
}

}  // namespace

std::vector<Feature> diffusionSurfaces(const TensorField& field,
                                       const DiffusionSurfaceOptions& options,
                                       const Progress& progress) {
  if (!(options.integrabilityLimit >= 0)) throw Error("IntegrabilityLimit must not be negative.");
  const AnisotropicRegion region(field, AnisotropicRegion::Kind::Planar, options.planarThreshold,
                                 progress.part(0, 0.1));
  const FeatureSeeding seeding(region, options.seeding, 2);
  const GrowthRules rules{region, seeding.step(), options.integrabilityLimit, seeding.clearance()};
  // The data cannot resolve a sheet smaller than a cell, so one is kept only if the user seeded it.
  const double minArea =
      options.seeding.seeds.empty() ? field.resolution() * field.resolution() : 0;
  const auto grow = [&](const TensorSample& seed, const Surroundings& surroundings) {
    GrownFeature grown = growSurface(seed, rules, surroundings);
    if (areaOf(grown.feature) < minArea) grown.feature = {};
    return grown;
  };
  return seeding.run(grow, progress.part(0.1, 1));
}

}  // namespace tetrascope::tensors
