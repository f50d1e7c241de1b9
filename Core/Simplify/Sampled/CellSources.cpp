#include "Core/Simplify/Sampled/CellSources.h"

#include <map>

#include "Core/Base/Parallel.h"

namespace tetrascope {
namespace {

/// Sets the source of each of the `strays` to the nearest of the original's `candidates`, by their
/// centroids, and its entry in `distances` to the squared distance.
void assignNearest(const TetMesh& mesh, std::span<const Index> strays, const TetMesh& original,
                   std::span<const Index> candidates, std::span<Index> sources,
                   std::span<double> distances) {
  std::vector<Box> boxes;
  for (const Index cell : candidates) {
    const Vec3 centre = centroid(original.corners(original.cells[cell]));
    boxes.push_back({centre, centre});
  }
  const Bvh tree(boxes);
  for (const Index cell : strays) {
    const Vec3 centre = centroid(mesh.corners(mesh.cells[cell]));
    tree.forNearest(centre, kInfinity, [&](Index i) {
      if (boxes[i].squaredDistance(centre) < distances[cell]) {
        distances[cell] = boxes[i].squaredDistance(centre);
        sources[cell] = candidates[i];
      }
      return distances[cell];
    });
  }
}

}  // namespace

std::vector<Index> nearestRanks(const Communicator& comm, std::span<const double> distances) {
  struct Bid {
    double distance;
    std::size_t item;
  };
  std::vector<Bid> localBids;
  for (std::size_t item = 0; item < distances.size(); ++item) {
    if (distances[item] < kInfinity) localBids.push_back({distances[item], item});
  }
  const std::vector<std::vector<Bid>> bids = comm.allGatherLists(localBids);
  std::vector<Index> ranks(distances.size(), kNone);
  std::vector<double> least(distances.size(), kInfinity);
  for (Index rank = 0; rank < comm.size(); ++rank) {
    for (const auto& [distance, item] : bids[rank]) {
      if (distance >= least[item]) continue;
      least[item] = distance;
      ranks[item] = rank;
    }
  }
  return ranks;
}

std::vector<Index> cellSources(const Tetrahedralization& delaunay, const OriginalVolume& original,
                               std::span<const Index> regions) {
  const TetMesh& mesh = delaunay.mesh;
  std::vector<Index> sources(mesh.cells.size(), kNone);
  std::vector<double> distances(sources.size(), kInfinity);
  parallelEach(sources.size(), [&](std::size_t cell) {
    Index hint = kNone;
    for (int slot = 0; slot < 4 && hint == kNone; ++slot)
      hint = original.cellAt(delaunay.sources[mesh.cells[cell][slot]]);
    if (hint == kNone) return;
    const Vec3 centre = centroid(mesh.corners(mesh.cells[cell]));
    const Location at = original.locate(centre, hint);
    if (!regions.empty() && regions[at.cell] != delaunay.regions[cell]) return;
    sources[cell] = at.cell;
    distances[cell] = at.outside ? squaredLength(positionOf(original.mesh(), at) - centre) : 0;
  });

  // Where an interface has moved, a centroid can lie in another region. Such a stray cell takes the
  // nearest cell of its own region.
  std::vector<Index> ranks = nearestRanks(original.comm(), distances);
  std::map<Index, std::vector<Index>> strays;
  for (Index cell = 0; cell < ranks.size(); ++cell) {
    if (ranks[cell] == kNone) strays[delaunay.regions[cell]].push_back(cell);
  }
  if (!strays.empty()) {
    std::map<Index, std::vector<Index>> candidates;
    for (Index cell = 0; cell < regions.size(); ++cell) {
      if (strays.contains(regions[cell])) candidates[regions[cell]].push_back(cell);
    }
    for (const auto& [region, cells] : candidates)
      assignNearest(mesh, strays[region], original.mesh(), cells, sources, distances);
    ranks = nearestRanks(original.comm(), distances);
  }
  for (std::size_t cell = 0; cell < ranks.size(); ++cell) {
    if (ranks[cell] != original.comm().rank()) sources[cell] = kNone;
  }
  return sources;
}

}  // namespace tetrascope
