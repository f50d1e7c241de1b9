#include "Core/Simplify/Planar/PlanarErrors.h"

#include "Core/Mesh/SurfaceLocator.h"

namespace tetrascope {
namespace {

std::vector<Location> locateCentroids(const TriMesh& mesh, const TriMesh& other) {
  return locateAll(SurfaceLocator<3>(other), mesh.cells.size(),
                   [&](std::size_t cell) { return positionOf(mesh, middleOf<3>(cell)); });
}

template <class Other>
double distanceTo(const Array& array, std::size_t tuple, Other other) {
  double sum = 0;
  for (int part = 0; part < array.components; ++part)
    sum += std::pow(array.get(tuple, part) - other(part), 2);
  return std::sqrt(sum);
}

}  // namespace

std::vector<Deviation> pointErrors(const TriMesh& original, const Triangulation& triangulation,
                                   const Decimator& decimator, std::span<const Index> kept) {
  const auto arrays =
      arraysOn(Association::Points, original.arrays, numericArrays(original.arrays));
  std::vector<std::vector<Deviation>> parts(chunkCount(kept.size()),
                                            std::vector<Deviation>(original.arrays.size()));
  parallelEach(kept.size(), [&](std::size_t i) {
    const Tri& cell = triangulation.cells()[kept[i]];
    decimator.forEachSampleIn(kept[i], [&](Index point) {
      const Weights weights = closestPoint(original.corners(cell), original.points[point]).weights;
      for (const std::size_t number : arrays) {
        const Array& array = original.arrays[number];
        parts[i / kChunkSize][number].add(distanceTo(array, point, [&](int part) {
          return blend(weights, {array.get(cell[0], part), array.get(cell[1], part),
                                 array.get(cell[2], part), 0});
        }));
      }
    });
  });
  std::vector<Deviation> errors(original.arrays.size());
  for (const std::size_t number : arrays) {
    for (const auto& part : parts) errors[number].add(part[number]);
    errors[number].samples =
        original.points.size() - original.arrays[number].nonFiniteTuples().size();
  }
  return errors;
}

void resampleCells(const TriMesh& original, const Triangulation& triangulation,
                   std::span<const Index> kept, TriMesh& result, std::span<Deviation> errors) {
  std::vector<Index> sources;
  for (const Location& place : locateCentroids(result, original)) {
    const Index ancestor = kept[sources.size()];
    sources.push_back(triangulation.sameRegion(ancestor, place.cell) ? place.cell : ancestor);
  }
  const std::vector<Location> places = locateCentroids(original, result);
  for (std::size_t i = 0; i < original.arrays.size(); ++i) {
    const Array& array = original.arrays[i];
    if (array.association == Association::Points) continue;
    result.arrays[i] = array.gather(sources);
    for (std::size_t cell = 0; cell < places.size(); ++cell)
      errors[i].add(distanceTo(
          array, cell, [&](int part) { return array.get(sources[places[cell].cell], part); }));
  }
}

}  // namespace tetrascope
