#include "Core/Partition/Segments.h"

#include <metis.h>

#include <algorithm>

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Platform/PrivateRandomState.h"
#include "Core/Spatial/CountingSort.h"
#include "Core/Spatial/Octree.h"
#include "Core/Spatial/SpatialOrder.h"

namespace tetrascope {
namespace {

/// The octree's leaves as a graph in METIS's layout.
struct LeafGraph {
  std::vector<idx_t> cellCounts;
  std::vector<idx_t> starts{0};
  std::vector<idx_t> neighbours;
  std::vector<idx_t> straddlingCells;
};

/// Leaves are joined by the cells that straddle them, not by touching: so segments do not reach
/// across gaps in the domain, and seams run where they lock few vertices.
LeafGraph joinLeaves(std::span<const Tet> tets, std::span<const Index> leafOfVertex,
                     std::span<const Index> leafOfCell, std::size_t leafCount) {
  constexpr std::size_t kSampleStride = 7;  // coprime to the 5 or 6 cells that a grid repeats
  std::vector<std::array<Index, 2>> joints;
  for (std::size_t cell = 0; cell < tets.size(); cell += kSampleStride) {
    Index highest = 0;
    for (const Index vertex : tets[cell]) highest = std::max(highest, leafOfVertex[vertex]);
    if (highest != leafOfCell[cell]) joints.push_back({leafOfCell[cell], highest});
  }
  const Groups ends = groupIndices(2 * joints.size(), leafCount,
                                   [&](Index end) { return joints[end / 2][end % 2]; });

  LeafGraph graph;
  graph.cellCounts.resize(leafCount);
  for (const Index leaf : leafOfCell) ++graph.cellCounts[leaf];
  std::vector<idx_t> edgeTo(leafCount, -1);
  for (std::size_t leaf = 0; leaf < leafCount; ++leaf) {
    for (const Index end : ends[leaf]) {
      const Index other = joints[end / 2][1 - end % 2];
      if (edgeTo[other] < graph.starts.back()) {
        edgeTo[other] = static_cast<idx_t>(graph.neighbours.size());
        graph.neighbours.push_back(static_cast<idx_t>(other));
        graph.straddlingCells.push_back(0);
      }
      ++graph.straddlingCells[edgeTo[other]];
    }
    graph.starts.push_back(static_cast<idx_t>(graph.neighbours.size()));
  }
  return graph;
}

/// The segment of each leaf.
std::vector<idx_t> mergeLeaves(LeafGraph& graph, std::size_t segmentCount) {
  auto leaves = static_cast<idx_t>(graph.cellCounts.size());
  auto parts = static_cast<idx_t>(segmentCount);
  std::vector<idx_t> segmentOfLeaf(leaves);
  if (leaves <= 2 * parts) {  // METIS complains on the console when it runs out of nodes
    for (idx_t leaf = 0; leaf < leaves; ++leaf)
      segmentOfLeaf[leaf] = static_cast<idx_t>(std::int64_t{leaf} * parts / leaves);
    return segmentOfLeaf;
  }
  std::array<idx_t, METIS_NOPTIONS> options{};
  METIS_SetDefaultOptions(options.data());
  options[METIS_OPTION_SEED] = 1;
  options[METIS_OPTION_UFACTOR] = 20;  // Segments may be 2% out of balance.
  idx_t constraints = 1;
  idx_t edgeCut = 0;
  const PrivateRandomState randomState;  // METIS calls srand() and rand().
  const int status = METIS_PartGraphRecursive(
      &leaves, &constraints, graph.starts.data(), graph.neighbours.data(), graph.cellCounts.data(),
      nullptr, graph.straddlingCells.data(), &parts, nullptr, nullptr, options.data(), &edgeCut,
      segmentOfLeaf.data());
  if (status != METIS_OK)
    throw Error("METIS could not partition the mesh (status " + std::to_string(status) + ").");
  return segmentOfLeaf;
}

}  // namespace

void checkSegmentSize(std::size_t tetrahedraPerSegment) {
  constexpr std::size_t kSmallest = 64;
  if (tetrahedraPerSegment < kSmallest)
    throw Error("TetrahedraPerSegment must be at least " + std::to_string(kSmallest) + ".");
}

Groups partitionCells(std::span<const Vec3> points, std::span<const Tet> tets,
                      std::size_t tetrahedraPerSegment, int turn) {
  checkSegmentSize(tetrahedraPerSegment);
  const std::size_t segmentCount = (tets.size() + tetrahedraPerSegment / 2) / tetrahedraPerSegment;
  if (segmentCount <= 1)
    return groupIndices(tets.size(), tets.empty() ? 0 : 1, [](Index) { return 0; });

  // More leaves let METIS balance the segments better, and cost it more time.
  constexpr std::size_t kFullLeavesPerSegment = 8;
  std::vector<Site> sites = rotatedSites(points, usedPoints<4>(tets, points.size()), turn);
  const std::size_t capacity =
      std::max<std::size_t>(1, sites.size() / (segmentCount * kFullLeavesPerSegment));
  const Groups leaves = octreeLeaves(std::move(sites), capacity);
  std::vector<Index> leafOfVertex(points.size());
  for (Index leaf = 0; leaf < leaves.size(); ++leaf) {
    for (const Index vertex : leaves[leaf]) leafOfVertex[vertex] = leaf;
  }
  std::vector<Index> leafOfCell = largeVector<Index>(tets.size());
  parallelEach(tets.size(), [&](std::size_t cell) {
    const auto& [a, b, c, d] = tets[cell];
    leafOfCell[cell] =
        std::min({leafOfVertex[a], leafOfVertex[b], leafOfVertex[c], leafOfVertex[d]});
  });

  LeafGraph graph = joinLeaves(tets, leafOfVertex, leafOfCell, leaves.size());
  const std::vector<idx_t> segmentOfLeaf = mergeLeaves(graph, segmentCount);
  Groups segments = groupIndices(tets.size(), segmentCount,
                                 [&](Index cell) { return segmentOfLeaf[leafOfCell[cell]]; });
  segments.starts.erase(std::unique(segments.starts.begin(), segments.starts.end()),
                        segments.starts.end());
  return segments;
}

}  // namespace tetrascope
