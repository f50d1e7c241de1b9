#include "Core/Formats/Tetlod/PatchReferences.h"

#include "Core/Mesh/IndexArray.h"
#include "Core/Mesh/SamplePoint.h"

namespace tetrascope {
namespace {

Location locateSamplePoint(const Patch& patch, std::size_t cell, const CellLocator& finest) {
  Tet ids = patch.mesh.cells[cell];
  for (Index& vertex : ids) vertex = patch.vertexIds[vertex];
  return finest.locate(samplePointOf(finest.mesh().corners(ids), ids),
                       finest.stars()[std::ranges::min(ids)][0] / 4);
}

void setSources(Patch& patch, std::span<const Index> sources) {
  std::ranges::copy(std::as_bytes(sources), patch.mesh.arrays.back().bytes.begin());
}

}  // namespace

void replaceByReferences(Patch& patch, const CellLocator& finest) {
  // Any reader must find the same cell, however it rounds.
  constexpr double kLeastDepth = 1e-7;
  std::vector<Index> sources = indicesIn(patch.mesh.arrays.back());
  for (std::size_t cell = 0; cell < sources.size(); ++cell) {
    const Location at = locateSamplePoint(patch, cell, finest);
    const bool isFound =
        at.cell == sources[cell] && !at.outside && std::ranges::min(at.weights) > kLeastDepth;
    sources[cell] = isFound ? 0 : sources[cell] + 1;
  }
  setSources(patch, sources);
  std::ranges::fill(patch.mesh.points, Vec3{});
}

bool resolveReferences(Patch& patch, const CellLocator& finest) {
  for (std::size_t point = 0; point < patch.vertexIds.size(); ++point) {
    const Index id = patch.vertexIds[point];
    if (id >= finest.mesh().points.size() || finest.stars()[id].empty()) return false;
    patch.mesh.points[point] = finest.mesh().points[id];
  }
  std::vector<Index> sources = indicesIn(patch.mesh.arrays.back());
  for (std::size_t cell = 0; cell < sources.size(); ++cell)
    sources[cell] =
        sources[cell] == 0 ? locateSamplePoint(patch, cell, finest).cell : sources[cell] - 1;
  setSources(patch, sources);
  return true;
}

}  // namespace tetrascope
