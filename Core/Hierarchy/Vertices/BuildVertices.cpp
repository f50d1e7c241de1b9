#include "Core/Hierarchy/Vertices/BuildVertices.h"

#include "Core/Base/Parallel.h"
#include "Core/Hierarchy/CoarseningSchedule.h"
#include "Core/Hierarchy/Vertices/FanCoder.h"
#include "Core/Hierarchy/Vertices/UpdateMeasurer.h"
#include "Core/Hierarchy/Vertices/VertexHierarchy.h"

namespace tetrascope {
namespace {

/// The factor by which each round reduces the cell count. With few rounds, a split cannot force
/// others far away, since no chain of dependencies crosses a round's seams.
constexpr double kShrinkagePerRound = 7;

/// The limit on the trees' height in the first round, and how much each later round raises it.
constexpr int kFirstHeight = 9;
constexpr int kHeightPerRound = 3;

/// Vetoes the collapses that would make a tree too high. Without it, one vertex would absorb a flat
/// region leaf by leaf.
class HeightLimit : public CollapseConstraint {
 public:
  HeightLimit(std::span<const int> heights, int limit) : before_(heights), limit_(limit) {}

  bool allows(EdgeCollapseMesh& /*mesh*/, std::span<const Index> meshIndices, Index kept,
              Index removed) override {
    for (std::size_t i = heights_.size(); i < meshIndices.size(); ++i)
      heights_.push_back(before_[meshIndices[i]]);
    const int height = std::max(heights_[kept], heights_[removed]) + 1;
    if (height <= limit_) heights_[kept] = height;
    return height <= limit_;
  }

 private:
  std::span<const int> before_;
  std::vector<int> heights_;
  int limit_;
};

/// The record of a whole simplification.
struct History {
  CollapseLog collapses;
  /// By point: whether it is on the boundary or an interface.
  std::vector<std::uint8_t> onSurface;
};

History simplify(const CellLocator& original, const Seams& seams, const HierarchyInfo& info,
                 const HierarchyOptions& options, const Progress& progress) {
  CollapseOptions collapse = forHierarchy(options.collapse);
  collapse.placement = info.model == Model::HalfEdge ? Placement::Endpoint : Placement::Optimal;
  collapse.order = Order::DisjointStars;
  Coarsener coarsener(original, seams, collapse, options.tetrahedraPerSegment);
  prepareCoarsening(coarsener, original.mesh(), info.channels);
  History history;
  for (Index point = 0; point < coarsener.points().size(); ++point)
    history.onSurface.push_back(
        std::uint8_t{coarsener.vertices()[point].vertexClass != VertexClass::Interior});
  coarsener.recordInto(history.collapses);
  std::vector<int> heights(history.onSurface.size());
  // No tree may grow beyond one and a half times the height of a balanced tree over all points.
  const int highest = 3 * static_cast<int>(std::bit_width(heights.size())) / 2;
  const auto round = [&](const Progress& part) {
    const int limit = std::min(highest, kFirstHeight + kHeightPerRound * coarsener.rounds());
    coarsener.setConstraint([&] { return std::make_unique<HeightLimit>(heights, limit); });
    const std::size_t first = history.collapses.size();
    coarsener.split();
    const std::size_t goal = goalOfRound(coarsener, kShrinkagePerRound);
    coarsener.coarsen(goal, part);
    for (const Collapse& done : std::span(history.collapses).subspan(first))
      heights[done.kept] = std::max(heights[done.kept], heights[done.removed]) + 1;
    return RoundGoal{goal};
  };
  runCoarseningSchedule(coarsener, round, progress);
  return history;
}

/// Orders the points that cells use so that every subtree's leaves are consecutive. Each collapse
/// appends the removed vertex's list of leaves to the kept vertex's.
std::vector<Index> leafOrder(const CellLocator& original, const CollapseLog& collapses) {
  const std::size_t count = original.mesh().points.size();
  std::vector<Index> next(count, kNone);
  std::vector<Index> last = allIndices(count);
  for (const Collapse& collapse : collapses) {
    next[last[collapse.kept]] = collapse.removed;
    last[collapse.kept] = std::exchange(last[collapse.removed], kNone);
  }
  std::vector<Index> order;
  for (Index root = 0; root < count; ++root) {
    if (last[root] == kNone || original.stars()[root].empty()) continue;
    for (Index point = root; point != kNone; point = next[point]) order.push_back(point);
  }
  return order;
}

/// Appends the position and values of each collapse's vertex to `tables`. A vertex that has moved
/// interpolates the original at its new position, and keeps its labels.
void addCollapsedVertices(const CellLocator& original, const CollapseLog& collapses,
                          VertexTables& tables) {
  constexpr double kSlack = 2;  // In cell heights; see CellLocator::locate.
  const VertexForest& forest = tables.forest;
  for (const Collapse& collapse : collapses) tables.points.push_back(collapse.position);
  std::vector<Location> locations(collapses.size());
  parallelEach(collapses.size(), [&](std::size_t i) {
    const Collapse& collapse = collapses[i];
    if (collapse.position != tables.points[forest[forest.leafCount() + i].left])
      locations[i] =
          original.locate(collapse.position, original.stars()[collapse.kept][0] / 4, kSlack);
  });
  parallelTasks(tables.arrays.size(), [&](std::size_t number) {
    Array& array = tables.arrays[number];
    if (array.association == Association::Cells) return;
    array.bytes.resize(forest.vertexCount() * array.tupleBytes());
    for (Index vertex = forest.leafCount(); vertex < forest.vertexCount(); ++vertex) {
      array.copyTuple(vertex, array, forest[vertex].left);
      const Location& at = locations[forest.updateOf(vertex)];
      if (at.cell != kNone)
        blendInto(original.mesh(), original.mesh().arrays[number], at, array, vertex);
    }
  });
}

/// Replays the collapses on the original's `cells`, and fills in the fans, their codes, the
/// measures and the coarsest cells. Cells are renumbered in the order of their removal; the
/// original's are returned in that order.
std::vector<Tet> replay(std::span<const Tet> cells, const CollapseLog& collapses,
                        std::span<const Channel> channels, VertexTables& tables,
                        const Progress& progress) {
  FrontMesh mesh(tables.forest, FrontMesh::Start::Leaves);
  mesh.reserve(cells.size());
  for (Index cell = 0; cell < cells.size(); ++cell) mesh.add({cells[cell], cells[cell], cell});
  FanCoder coder(tables);
  UpdateMeasurer measurer(tables, channels);
  std::vector<Index> order;
  std::vector<Tet> ordered;
  const auto take = [&](const FrontMesh::Cell& cell) {
    order.push_back(cell.number);
    ordered.push_back(cell.leaves);
  };
  for (Index update = 0; update < collapses.size(); ++update) {
    const Index vertex = tables.forest.leafCount() + update;
    const auto fan = coder.encode(mesh, vertex, mesh.collapse(vertex));
    std::ranges::for_each(fan, take);
    tables.fanStarts.push_back(static_cast<Index>(order.size()));
    measurer.add(mesh, vertex, fan, collapses[update].drift);
    if (update % kChunkSize == 0) progress.report(update / static_cast<double>(collapses.size()));
  }
  mesh.forEachSlot([&](Index slot) {
    for (const Index corner : mesh.star(slot)) {
      if (corner % 4 == 0) take(mesh.cellOf(corner));
    }
  });
  tables.coarsestCells.assign(ordered.begin() + tables.fanStarts.back(), ordered.end());
  tables.codes = coder.finish();
  tables.measures = std::move(measurer).finish();
  for (Array& array : tables.arrays) {
    if (array.association == Association::Cells) array = array.gather(order);
  }
  return ordered;
}

}  // namespace

std::shared_ptr<const Hierarchy> buildVertices(const TetMesh& mesh, const Seams& seams,
                                               HierarchyInfo info, const HierarchyOptions& options,
                                               const Progress& progress) {
  const CellLocator original(mesh);
  const History history = simplify(original, seams, info, options, progress.part(0, 0.5));
  const std::vector<Index> order = leafOrder(original, history.collapses);
  std::vector<Index> leafOf(mesh.points.size());
  VertexTables tables;
  for (Index leaf = 0; leaf < order.size(); ++leaf) {
    leafOf[order[leaf]] = leaf;
    tables.onSurface.push_back(history.onSurface[order[leaf]]);
  }
  std::vector<Index> removed;
  for (const Collapse& collapse : history.collapses) removed.push_back(leafOf[collapse.removed]);
  tables.forest = VertexForest(static_cast<Index>(order.size()), removed);

  TetMesh leaves = mesh;
  selectPoints(leaves, order);
  for (Tet& tet : leaves.cells) {
    for (Index& corner : tet) corner = leafOf[corner];
  }
  tables.points = std::move(leaves.points);
  tables.arrays = std::move(leaves.arrays);
  if (info.model == Model::Predictive) addCollapsedVertices(original, history.collapses, tables);
  std::vector<Tet> cells =
      replay(leaves.cells, history.collapses, info.channels, tables, progress.part(0.5, 1));
  return std::make_shared<VertexHierarchy>(std::move(info), std::move(tables), std::move(cells));
}

}  // namespace tetrascope
