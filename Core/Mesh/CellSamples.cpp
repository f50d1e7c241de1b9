#include "Core/Mesh/CellSamples.h"

#include <algorithm>

namespace tetrascope {

std::optional<std::size_t> samplesOf(std::span<const Array> arrays, std::size_t array) {
  const auto found = std::ranges::find(arrays, kSamplesPrefix + arrays[array].name, &Array::name);
  if (found == arrays.end() || arrays[array].association == Association::Cells) return {};
  return found - arrays.begin();
}

CellSamples cellSamplesOf(const TetMesh& mesh) {
  CellSamples samples;
  const auto centres = std::ranges::find(mesh.arrays, kCentresArray, &Array::name);
  if (centres == mesh.arrays.end()) return samples;
  for (Index cell = 0; cell < mesh.cells.size(); ++cell) {
    if (centres->get(cell, 3) == 0) continue;
    samples.carriers.push_back(cell);
    samples.cloud.points.push_back(
        {centres->get(cell, 0), centres->get(cell, 1), centres->get(cell, 2)});
  }
  for (std::size_t array = 0; array < mesh.arrays.size(); ++array) {
    const auto own = samplesOf(mesh.arrays, array);
    if (!own) continue;
    samples.fitted.push_back(array);
    Array& values = samples.cloud.arrays.emplace_back(mesh.arrays[array], 0);
    values.bytes = mesh.arrays[*own].gather(samples.carriers).bytes;
  }
  return samples;
}

}  // namespace tetrascope
