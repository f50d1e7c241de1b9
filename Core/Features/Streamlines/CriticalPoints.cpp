#include "Core/Features/Streamlines/CriticalPoints.h"

#include <algorithm>
#include <optional>
#include <set>

#include "Core/Base/Parallel.h"
#include "Core/Mesh/Weld.h"

namespace tetrascope {
namespace {

/// Data often has only single precision, so a relative size below this is taken for rounding.
constexpr double kNoise = 1e-6;

/// The barycentric weights at which a cell's vectors cancel, if they do so at exactly one point.
std::optional<Weights> zeroAmong(const Corners& vectors) {
  if (!boundingBox(vectors).intersects({Vec3{}, Vec3{}})) return {};
  const auto side = [&](int corner) { return length(vectors[corner] - vectors[0]); };
  if (!(6 * sizeOf(vectors) > kNoise * side(1) * side(2) * side(3))) return {};
  const Weights weights = Barycentric(vectors)(Vec3{});
  if (!(std::ranges::min(weights) >= -kBarycentricTolerance)) return {};
  return weights;
}

/// A key for the vertex, edge, face or cell whose interior holds a location. It is made from
/// positions, so it is the same from every cell.
std::array<std::uint64_t, 4> simplexKeyOf(const TetMesh& mesh, const Location& at) {
  std::array<std::uint64_t, 4> hashes{};
  for (int corner = 0; corner < 4; ++corner) {
    if (at.weights[corner] > kNoise)
      hashes[corner] = hashOf(mesh.points[mesh.cells[at.cell][corner]]);
  }
  std::ranges::sort(hashes);
  return hashes;
}

}  // namespace

std::vector<MeshPoint> criticalPoints(const TetMesh& mesh, std::span<const Vec3> vectors,
                                      const Progress& progress) {
  std::vector<std::vector<Location>> zeros(chunkCount(mesh.cells.size()));
  // The ends of edges without any flow.
  std::vector<std::vector<Index>> resting(zeros.size());
  const auto search = [&](std::size_t cell) {
    const Tet& tet = mesh.cells[cell];
    const auto isStill = [&](Index vertex) { return vectors[vertex] == Vec3{}; };
    if (std::ranges::count_if(tet, isStill) > 1) {
      std::ranges::copy_if(tet, std::back_inserter(resting[cell / kChunkSize]), isStill);
      return;
    }
    const auto weights =
        zeroAmong({vectors[tet[0]], vectors[tet[1]], vectors[tet[2]], vectors[tet[3]]});
    if (weights && signedVolume(mesh.corners(tet)) > 0)
      zeros[cell / kChunkSize].push_back({static_cast<Index>(cell), *weights});
  };
  parallelEach(mesh.cells.size(), search, progress);

  std::vector<bool> rests(mesh.points.size());
  for (const auto& part : resting) {
    for (const Index vertex : part) rests[vertex] = true;
  }
  std::set<std::array<std::uint64_t, 4>> seen;
  std::vector<MeshPoint> found;
  for (const auto& part : zeros) {
    for (const Location& at : part) {
      if (!rests[nearestVertex(mesh, at)] && seen.insert(simplexKeyOf(mesh, at)).second)
        found.push_back({at, positionOf(mesh, at)});
    }
  }
  return found;
}

}  // namespace tetrascope
