#include "Core/Simplify/Bounded/ProveBounds.h"

#include "Core/Base/Parallel.h"

namespace tetrascope {
namespace {

/// For each array that has any, its bound in each cell, in its own units.
using CellBounds = std::map<std::size_t, std::vector<double>>;

void proveEverywhere(const BoundedFields& bounded, const Coarsener& coarsener, Snapshot& snapshot,
                     CellBounds& bounds, const Progress& progress) {
  const OriginalField& original = bounded.everywhere;
  const TetMesh& mesh = original.mesh();
  const auto& fields = original.fields();
  const auto tets = coarsener.tets();
  for (const Field& field : fields) bounds[field.array].resize(tets.size());
  const auto proveChunk = [&](std::size_t begin, std::size_t end) {
    ErrorProbe probe(original);
    FloodProbe flood(original, bounded.boundaryMayMove);
    for (std::size_t cell = begin; cell < end; ++cell) {
      if (coarsener.isOriginal(static_cast<Index>(cell))) continue;
      auto errors =
          original.hasCellChannels() ? std::nullopt : flood.measure(tets[cell], bounded.limits);
      // Beside a fill value, the flood's allowance for rounding can be larger than any limit.
      if (!errors || !std::ranges::equal(*errors, bounded.limits, std::less_equal()))
        errors = probe.measure(tets[cell], bounded.limits);
      const Index source = original.hasCellChannels()
                               ? original.tree().cellAt(centroid(mesh.corners(tets[cell])))
                               : kNone;
      for (std::size_t i = 0; i < fields.size(); ++i) {
        bounds.at(fields[i].array)[cell] = boundOf(fields[i], (*errors)[i], bounded.limits[i]);
        if (source != kNone && original.onCells(fields[i].firstChannel))
          snapshot.mesh.arrays[fields[i].array].copyTuple(cell, mesh.arrays[fields[i].array],
                                                          source);
      }
    }
  };
  parallelChunks(fields.empty() ? 0 : tets.size(), proveChunk, progress);
}

/// Also counts this rank's exceptional centres. Those outside the snapshot lose their locations.
void measureAtSamples(const BoundedFields& bounded, Snapshot& snapshot, CellBounds& bounds,
                      BoundedLevel& level) {
  std::vector<Location>& locations = snapshot.ofSamples.ofPoints;
  level.centresOutside = std::ranges::count(locations, true, &Location::outside);
  std::ranges::replace_if(locations, &Location::outside, Location());
  const CellSamples& samples = snapshot.samples;
  auto limit = bounded.limitsAtSamples.begin();
  for (const Field& field : bounded.atSamples.atVertices().fields()) {
    std::vector<double>& own = bounds[field.array] =
        std::vector<double>(snapshot.mesh.cells.size());
    const auto number = std::ranges::find(samples.fitted, field.array) - samples.fitted.begin();
    for (Index sample = 0; sample < locations.size(); ++sample) {
      if (locations[sample].cell == kNone) continue;
      const double error = ArrayComparison(samples.cloud.arrays[number], snapshot.mesh,
                                           snapshot.mesh.arrays[field.array], snapshot.ofSamples)
                               .error(sample);
      if (!std::isfinite(error)) continue;
      const double fraction = error / field.rangeWidth;
      own[locations[sample].cell] =
          std::max(own[locations[sample].cell], boundOf(field, fraction, *limit));
      level.centresBeyondLimit += std::size_t{fraction > *limit + kMeasuringSlack};
    }
    ++limit;
  }
}

}  // namespace

void proveBounds(const BoundedFields& fields, const Coarsener& coarsener, ErrorUnits units,
                 Snapshot& snapshot, BoundedLevel& level, const Progress& progress) {
  const Communicator& comm = *coarsener.options().comm;
  CellBounds bounds;
  proveEverywhere(fields, coarsener, snapshot, bounds, progress);
  measureAtSamples(fields, snapshot, bounds, level);
  level.centresOutside = comm.allReduceSum(level.centresOutside);
  level.centresBeyondLimit = comm.allReduceSum(level.centresBeyondLimit);

  Array& cellBounds = snapshot.mesh.arrays.emplace_back(ArrayInfo{"ErrorBound", Association::Cells},
                                                        snapshot.mesh.cells.size());
  for (const auto* list : {&fields.everywhere.fields(), &fields.atSamples.atVertices().fields()}) {
    for (const Field& field : *list) {
      const std::vector<double>& own = bounds.at(field.array);
      const double unit = units == ErrorUnits::Absolute ? 1 : field.rangeWidth;
      for (std::size_t cell = 0; cell < own.size(); ++cell)
        cellBounds.set(cell, 0, std::max(cellBounds.get(cell, 0), own[cell] / unit));
    }
  }
  for (const std::size_t array : steeringArrays(coarsener.original(), coarsener.options()))
    level.bounds.push_back(
        {array, comm.allReduceMax(bounds[array].empty() ? 0 : std::ranges::max(bounds[array]))});
}

}  // namespace tetrascope
