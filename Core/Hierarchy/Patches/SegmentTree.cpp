#include "Core/Hierarchy/Patches/SegmentTree.h"

#include <algorithm>
#include <map>

#include "Core/Spatial/CountingSort.h"

namespace tetrascope {
namespace {

/// The adjacency graph of the segments, with their cell counts and the faces between them.
struct SegmentGraph {
  std::vector<std::size_t> cells;
  /// The key has the lower segment first.
  std::map<std::pair<Index, Index>, std::size_t> faces;
};

/// A pairing of segments: each one's pair number, and how many pairs there are. A segment without a
/// partner is a pair by itself.
struct Matching {
  std::vector<Index> pairOf;
  Index count = 0;
};

SegmentGraph graphOf(std::span<const Tet> tets, std::span<const Index> segmentOf,
                     std::size_t count) {
  SegmentGraph graph{std::vector<std::size_t>(count), {}};
  const std::vector<Neighbours> neighbours = faceNeighbours(tets);
  for (std::size_t cell = 0; cell < tets.size(); ++cell) {
    ++graph.cells[segmentOf[cell]];
    for (const Index other : neighbours[cell]) {
      if (other != kNone && segmentOf[cell] < segmentOf[other])
        ++graph.faces[{segmentOf[cell], segmentOf[other]}];
    }
  }
  return graph;
}

SegmentGraph merged(const SegmentGraph& graph, const Matching& matching) {
  SegmentGraph result{std::vector<std::size_t>(matching.count), {}};
  for (std::size_t i = 0; i < graph.cells.size(); ++i)
    result.cells[matching.pairOf[i]] += graph.cells[i];
  for (const auto& [ends, faces] : graph.faces) {
    const Index a = matching.pairOf[ends.first];
    const Index b = matching.pairOf[ends.second];
    if (a != b) result.faces[{std::min(a, b), std::max(a, b)}] += faces;
  }
  return result;
}

/// Pairs neighbours greedily, by descending ratio of their common faces to the smaller one's cells
/// (R in the thesis). The ratio is high where a seam is finer than the interiors, and for a segment
/// that found no partner earlier.
Matching matchByRatio(const SegmentGraph& graph) {
  std::vector<std::tuple<double, Index, Index>> edges;
  for (const auto& [ends, faces] : graph.faces) {
    const std::size_t smaller = std::min(graph.cells[ends.first], graph.cells[ends.second]);
    edges.emplace_back(static_cast<double>(faces) / static_cast<double>(smaller), ends.first,
                       ends.second);
  }
  std::sort(edges.rbegin(), edges.rend());
  Matching matching{std::vector<Index>(graph.cells.size(), kNone)};
  for (const auto& [ratio, a, b] : edges) {
    if (matching.pairOf[a] == kNone && matching.pairOf[b] == kNone)
      matching.pairOf[a] = matching.pairOf[b] = matching.count++;
  }
  // Unmatched segments stay single. Once no two segments touch, consecutive ones are paired.
  for (std::size_t i = 0; i < matching.pairOf.size(); ++i) {
    if (matching.pairOf[i] == kNone)
      matching.pairOf[i] = edges.empty() && i % 2 == 1 ? matching.pairOf[i - 1] : matching.count++;
  }
  return matching;
}

}  // namespace

SegmentTree::SegmentTree(const Groups& leaves)
    : segmentOfOriginal_(leaves.members.size()), segmentCount_(leaves.size()) {
  for (Index leaf = 0; leaf < leaves.size(); ++leaf) {
    for (const Index cell : leaves[leaf]) segmentOfOriginal_[cell] = leaf;
  }
}

Groups SegmentTree::nextLevel(const Coarsener& coarsener) {
  std::vector<Index> segmentOf(coarsener.tets().size());
  for (Index cell = 0; cell < segmentOf.size(); ++cell)
    segmentOf[cell] = segmentOfOriginal_[coarsener.ancestor(cell)];
  const SegmentGraph children = graphOf(coarsener.tets(), segmentOf, segmentCount_);
  const Matching parents = matchByRatio(children);
  const Matching dependencies = matchByRatio(merged(children, parents));
  for (Index& segment : segmentOfOriginal_) segment = parents.pairOf[segment];
  segmentCount_ = parents.count;

  Groups groups = groupIndices(segmentOf.size(), dependencies.count, [&](Index cell) {
    return dependencies.pairOf[parents.pairOf[segmentOf[cell]]];
  });
  // Collapses can remove all the cells of a small segment.
  groups.starts.erase(std::unique(groups.starts.begin(), groups.starts.end()), groups.starts.end());
  return groups;
}

}  // namespace tetrascope
