#include "Core/Mesh/ZeroLengthEdges.h"

#include <algorithm>

#include "Core/Base/DisjointSets.h"
#include "Core/Base/Parallel.h"
#include "Core/Mesh/NearPoints.h"

namespace tetrascope {

template <std::size_t N>
void collapseZeroLengthEdges(Mesh<N>& mesh) {
  std::vector<std::vector<Simplex<2>>> found(chunkCount(mesh.cells.size()));
  parallelEach(mesh.cells.size(), [&](std::size_t number) {
    const Simplex<N>& cell = mesh.cells[number];
    for (std::size_t i = 1; i < N; ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (mesh.points[cell[i]] == mesh.points[cell[j]])
          found[number / kChunkSize].push_back({cell[i], cell[j]});
      }
    }
  });
  if (std::ranges::all_of(found, [](const auto& edges) { return edges.empty(); })) return;
  // One point, interpolated along two different edges, differs in the last digits.
  const ValueNoise noise(mesh.arrays);
  for (auto& edges : found)
    std::erase_if(edges, [&](const Simplex<2>& edge) { return !noise.explains(edge[0], edge[1]); });

  std::vector<Index> parents = allIndices(mesh.points.size());
  const auto root = [&](Index point) { return rootOf(parents, point); };
  for (const auto& edges : found) {
    for (const auto& [a, b] : edges) parents[root(a)] = root(b);
  }
  std::vector<Index> kept;
  for (Index cell = 0; cell < mesh.cells.size(); ++cell) {
    for (Index& vertex : mesh.cells[cell]) vertex = root(vertex);
    if (!repeatsVertex(mesh.cells[cell])) kept.push_back(cell);
  }
  mesh = extractCells(mesh, kept);
}

template void collapseZeroLengthEdges(TriMesh&);

double collapseZeroLengthEdges(TetMesh& mesh, double reduction) {
  const auto before = static_cast<double>(mesh.cells.size());
  collapseZeroLengthEdges(mesh);
  const auto after = static_cast<double>(mesh.cells.size());
  // A reduction that is out of range is left for the simplifier to refuse.
  if (after == before || after == 0 || !(reduction >= 0 && reduction <= 1)) return reduction;
  return std::max(0.0, 1 - (1 - reduction) * before / after);
}

}  // namespace tetrascope
