#include "Core/Simplify/Planar/PlanarErrors.h"

#include <optional>

#include "Core/Mesh/SurfaceLocator.h"

namespace tetrascope {
namespace {

std::vector<Location> locateCentroids(const TriMesh& mesh, const TriMesh& other) {
  return locateAll(SurfaceLocator<3>(other), mesh.cells.size(),
                   [&](std::size_t cell) { return positionOf(mesh, centroidLocation<3>(cell)); });
}

}  // namespace

std::vector<SampledError> pointErrors(const TriMesh& original, const Triangulation& triangulation,
                                      const Decimator& decimator, std::span<const Index> kept) {
  const auto arrays =
      arraysOn(Association::Points, original.arrays, numericArrays(original.arrays));
  std::vector<std::vector<SampledError>> parts(chunkCount(kept.size()),
                                               std::vector<SampledError>(original.arrays.size()));
  parallelEach(kept.size(), [&](std::size_t i) {
    const Tri& cell = triangulation.cells()[kept[i]];
    decimator.forEachSampleIn(kept[i], [&](Index point) {
      const Weights weights = closestPoint(original.corners(cell), original.points[point]).weights;
      for (const std::size_t number : arrays) {
        const Array& array = original.arrays[number];
        parts[i / kChunkSize][number].add(tupleError(
            array.components, [&](int part) { return array.get(point, part); },
            [&](int part) {
              const Weights values{array.get(cell[0], part), array.get(cell[1], part),
                                   array.get(cell[2], part), 0};
              return withoutWeightNoise(blend(weights, values), array.get(point, part), weights,
                                        std::span(values).first(3));
            }));
      }
    });
  });
  std::vector<SampledError> errors(original.arrays.size());
  for (const std::size_t number : arrays) {
    for (const auto& part : parts) errors[number].add(part[number]);
    errors[number].samples =
        original.points.size() - original.arrays[number].nonFiniteTuples().size();
  }
  return errors;
}

void resampleCells(const TriMesh& original, const Triangulation& triangulation,
                   std::span<const Index> kept, TriMesh& result, std::span<SampledError> errors) {
  std::vector<Index> sources;
  for (const Location& location : locateCentroids(result, original)) {
    const Index ancestor = kept[sources.size()];
    sources.push_back(triangulation.sameRegion(ancestor, location.cell) ? location.cell : ancestor);
  }
  Correspondence correspondence;
  for (const Location& at : locateCentroids(original, result))
    correspondence.ofCells.push_back(at.cell);
  // Where blocks overlap, the nearest triangle may be another block's.
  std::optional<SurfaceLocator<3>> locator;
  for (Index cell = 0; cell < original.cells.size(); ++cell) {
    const auto isOwn = [&](Index triangle) {
      return triangulation.sameRegion(kept[triangle], cell);
    };
    if (isOwn(correspondence.ofCells[cell])) continue;
    if (!locator) locator.emplace(result);
    correspondence.ofCells[cell] =
        locator->locateAmong(centroid(original.corners(original.cells[cell])), isOwn).cell;
  }
  for (std::size_t i = 0; i < original.arrays.size(); ++i) {
    const Array& array = original.arrays[i];
    if (array.association == Association::Points) continue;
    result.arrays[i] = array.gather(sources);
    const ArrayComparison comparison(array, result, result.arrays[i], correspondence);
    for (Index cell = 0; cell < correspondence.ofCells.size(); ++cell)
      errors[i].add(comparison.error(cell));
  }
}

}  // namespace tetrascope
