#include "Core/Mesh/Split/LatticeSeams.h"

#include <map>

#include "Core/Mesh/NearPoints.h"
#include "Core/Mesh/Weld.h"

namespace tetrascope {

std::vector<Simplex<2>> seamsOf(const PlacedLattice& lattice, const TetMesh& mesh) {
  std::vector<Index> outer;
  std::vector<Vec3> positions;
  forEachOuterPoint(lattice.size, [&](Index point) {
    outer.push_back(point);
    positions.push_back(mesh.points[lattice.firstPoint + point]);
  });
  const std::vector<Index> firsts = firstCoincidentPoints(positions);
  std::map<Index, std::vector<Index>> clusters;
  for (Index i = 0; i < firsts.size(); ++i) {
    if (firsts[i] != i)
      clusters.try_emplace(firsts[i], 1, outer[firsts[i]]).first->second.push_back(outer[i]);
  }
  std::vector<Simplex<2>> seams;
  if (clusters.empty()) return seams;
  const ValueNoise noise(mesh.arrays);
  for (const auto& [first, points] : clusters) {
    const auto isNextToFirst = [&, &points = points](Index point) {
      return areNeighbours(lattice.size, points[0], point);
    };
    if (std::ranges::any_of(points, isNextToFirst)) continue;
    for (const Index point : std::span(points).subspan(1)) {
      const Simplex<2> pair{lattice.firstPoint + point, lattice.firstPoint + points[0]};
      if (noise.explains(pair[0], pair[1])) seams.push_back(pair);
    }
  }
  return seams;
}

}  // namespace tetrascope
