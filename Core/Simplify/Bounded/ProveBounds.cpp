#include "Core/Simplify/Bounded/ProveBounds.h"

#include "Core/Base/Parallel.h"
#include "Core/Simplify/Bounded/ErrorProbe.h"

namespace tetrascope {

std::vector<ArrayBound> proveBounds(const FieldBvh& tree, const Coarsener& coarsener,
                                    const CollapseOptions& collapse, double error, ErrorUnits units,
                                    Snapshot& snapshot, const Progress& progress) {
  const TetMesh& mesh = tree.mesh();
  const auto& fields = tree.fields();
  const std::vector<double> limits = limitsOf(fields, error, units);
  const auto tets = coarsener.tets();
  std::vector<double> bounds(tets.size() * fields.size());
  const auto proveChunk = [&](std::size_t begin, std::size_t end) {
    ErrorProbe probe(tree);
    for (std::size_t cell = begin; cell < end; ++cell) {
      if (coarsener.isOriginal(static_cast<Index>(cell))) continue;
      const std::vector<double> errors = probe.measure(tets[cell], limits);
      const Index source =
          tree.hasCellChannels() ? tree.cellAt(centroid(mesh.corners(tets[cell]))) : kNone;
      for (std::size_t i = 0; i < fields.size(); ++i) {
        bounds[cell * fields.size() + i] = boundOf(fields[i], errors[i], limits[i]);
        if (source != kNone && tree.onCells(fields[i].firstChannel))
          snapshot.mesh.arrays[fields[i].array].copyTuple(cell, mesh.arrays[fields[i].array],
                                                          source);
      }
    }
  };
  parallelChunks(tets.size(), proveChunk, progress);

  Array& cellBounds =
      snapshot.mesh.arrays.emplace_back(ArrayInfo{"ErrorBound", Association::Cells}, tets.size());
  std::vector<ArrayBound> arrayBounds;
  for (const std::size_t array : steeringArrays(mesh, collapse)) {
    ArrayBound& overall = arrayBounds.emplace_back(ArrayBound{array});
    const auto field = std::ranges::find(fields, array, &Field::array);
    for (std::size_t cell = 0; field != fields.end() && cell < tets.size(); ++cell) {
      const double bound = bounds[cell * fields.size() + (field - fields.begin())];
      overall.bound = std::max(overall.bound, bound);
      cellBounds.set(cell, 0,
                     std::max(cellBounds.get(cell, 0),
                              units == ErrorUnits::Absolute ? bound : bound / field->rangeWidth));
    }
    overall.bound = collapse.comm->allReduceMax(overall.bound);
  }
  return arrayBounds;
}

}  // namespace tetrascope
