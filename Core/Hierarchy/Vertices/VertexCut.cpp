#include "Core/Hierarchy/Vertices/VertexCut.h"

#include <algorithm>

#include "Core/Hierarchy/Vertices/AdaptFront.h"
#include "Core/Hierarchy/Vertices/FrontProof.h"
#include "Core/Spatial/KdPartition.h"

namespace tetrascope {
namespace {

/// After every this many passes, a slot that is still over the limit gets one more split per pass,
/// which keeps the passes few.
constexpr int kPassesPerStep = 4;

/// Whether the goal applies to a cell, judged by the cell's own bounding box and values.
bool appliesTo(const ErrorGoal& goal, const Hierarchy& hierarchy, const TetMesh& mesh, Index cell) {
  if (!goal.intersects(boundingBox(mesh.corners(mesh.cells[cell])))) return false;
  if (goal.isovalues.empty()) return true;
  const Channel& channel = hierarchy.channels[goal.isoChannel()];
  const Array& array = mesh.arrays[channel.array];
  Range values;
  for (const Index point : mesh.cells[cell])
    values.add(
        array.get(array.association == Association::Cells ? cell : point, channel.component));
  return goal.crosses(values);
}

class VertexCut : public Cut {
 public:
  explicit VertexCut(const VertexHierarchy& hierarchy)
      : hierarchy_(hierarchy), forest_(hierarchy.tables().forest), front_(hierarchy.newFront()) {}

  AdaptedMesh adapt(const AdaptOptions& options, const Progress& progress) override {
    AdaptedMesh result = adaptWhole(ErrorGoal(hierarchy_, options), progress);
    TetMesh& mesh = result.mesh;
    result.globalCellCount = mesh.cells.size();
    if (options.pieceCount == 1) return result;
    const KdPartition split(mesh.points, options.pieceCount);
    std::vector<Index> cells = allIndices(mesh.cells.size());
    std::erase_if(cells, [&](Index cell) {
      return split.partOf(centroid(mesh.corners(mesh.cells[cell]))) != options.piece;
    });
    mesh = extractCells(mesh, cells);
    return result;
  }

  /// Assumes that the splits come in the order of their errors, and that none forces others.
  std::vector<CurvePoint> errorCurve(const AdaptOptions& options) const override {
    const ErrorGoal goal(hierarchy_, options);
    const VertexTables& tables = hierarchy_.tables();
    std::vector<CurvePoint> splits(forest_.updateCount());
    for (Index i = 0; i < splits.size(); ++i)
      splits[i] = {tables.fanStarts[i + 1] - tables.fanStarts[i], estimate(goal, i)};
    std::ranges::sort(splits, std::greater{}, &CurvePoint::error);
    std::vector<CurvePoint> curve;
    std::size_t cells = tables.coarsestCells.size();
    auto next = splits.begin();
    for (const std::size_t budget : budgetsBetween(cells, tables.cellCount())) {
      while (next != splits.end() && cells + next->cells <= budget) cells += next++->cells;
      if (curve.empty() || cells > curve.back().cells)
        curve.push_back({cells, next == splits.end() ? 0 : next->error});
    }
    return curve;
  }

 private:
  /// An update's stored error, in the units of the goal.
  double estimate(const ErrorGoal& goal, Index update) const {
    return goal.largest([&](const Channel& channel) {
      return hierarchy_.tables().measures.errors[channel.array][update].value() *
             channel.rangeWidth;
    });
  }

  /// Adapts the front to the goal, and returns all of its mesh.
  AdaptedMesh adaptWhole(const ErrorGoal& goal, const Progress& progress) {
    if (goal.maximumError == 0 && goal.appliesEverywhere() &&
        goal.maximumTetrahedra >= hierarchy_.originalCellCount()) {
      front_->refineFully(progress);
      return {wholePatch().mesh, std::vector<ArrayError>(hierarchy_.arrays.size())};
    }
    if (!proof_) proof_.emplace(hierarchy_, progress.part(0, 0.2));
    findVerticesThatMatter(goal);
    bool limited = moveByEstimates(goal, progress.part(0.2, 0.4));

    // Only the last proof must cover the whole mesh. Earlier ones look only where it has changed.
    suspects_.clear();
    for (int pass = 0;; ++pass) {
      const Progress part = progress.part(1 - 0.6 / (pass + 1), 1 - 0.6 / (pass + 2));
      Patch patch = wholePatch();
      if (limited) suspects_.clear();
      const bool whole = suspects_.empty();
      const FrontProof::Result found = proof_->prove(front_->mesh(), patch, suspects_, part);
      suspects_.clear();
      if (!limited)
        limited = !refineAt(slotsOverLimit(goal, patch, found.bounds), 1 + pass / kPassesPerStep,
                            goal.maximumTetrahedra);
      if (whole && suspects_.empty()) return {std::move(patch.mesh), found.errors, limited};
    }
  }

  Patch wholePatch() const {
    Patch patch =
        front_->patch(0, forest_.leafCount(), allIndices<std::size_t>(hierarchy_.arrays.size()));
    patch.mesh.singlePrecision = hierarchy_.singlePrecision;
    return patch;
  }

  /// Flags the leaves of the original cells that the goal applies to, and their ancestors.
  void findVerticesThatMatter(const ErrorGoal& goal) {
    matters_.assign(forest_.vertexCount(), goal.appliesEverywhere());
    if (goal.appliesEverywhere()) return;
    const TetMesh& original = proof_->original();
    for (Index cell = 0; cell < original.cells.size(); ++cell) {
      if (!appliesTo(goal, hierarchy_, original, cell)) continue;
      for (const Index leaf : original.cells[cell]) matters_[leaf] = true;
    }
    for (Index vertex = forest_.leafCount(); vertex < forest_.vertexCount(); ++vertex)
      matters_[vertex] = matters_[forest_[vertex].left] || matters_[forest_[vertex].right];
  }

  /// Adapts the front by the stored errors. Returns whether the budget stopped it.
  bool moveByEstimates(const ErrorGoal& goal, const Progress& progress) {
    const auto errorOf = [&](Index vertex) {
      if (!matters_[vertex]) return 0.0;
      // A vertex without value error may still differ in shape, so its error is never 0.
      return std::max(std::numeric_limits<double>::min(), estimate(goal, forest_.updateOf(vertex)));
    };
    return adaptFront(*front_, {errorOf, Norm::Largest, goal.maximumError, goal.maximumTetrahedra},
                      progress)
        .limitedByBudget;
  }

  /// The slots whose bounds are too large, in cells that the goal applies to.
  std::vector<Index> slotsOverLimit(const ErrorGoal& goal, const Patch& patch,
                                    const VertexBounds& bounds) const {
    const TetMesh& mesh = patch.mesh;
    const auto vertexOf = [&](Index point) {
      return front_->mesh().vertexAt(patch.vertexIds[point]);
    };
    std::vector<Index> slots;
    std::vector<bool> exceeds(mesh.points.size(), goal.maximumError == 0);
    for (std::size_t point = 0; point < exceeds.size() && goal.maximumError > 0; ++point) {
      exceeds[point] = goal.maximumError < goal.largest([&](const Channel& channel) {
        return bounds[channel.array].empty() ? 0 : bounds[channel.array][point];
      });
    }
    for (Index cell = 0; cell < mesh.cells.size(); ++cell) {
      const Tet& tet = mesh.cells[cell];
      if (std::ranges::none_of(tet, [&](Index point) { return bool{exceeds[point]}; })) continue;
      const Tet vertices{vertexOf(tet[0]), vertexOf(tet[1]), vertexOf(tet[2]), vertexOf(tet[3])};

      const auto coversGoal = [&](Index vertex) {
        return !forest_.isLeaf(vertex) && matters_[vertex];
      };
      if (forest_.isLeaf(std::ranges::max(vertices)) ||
          !(std::ranges::any_of(vertices, coversGoal) || appliesTo(goal, hierarchy_, mesh, cell)))
        continue;
      for (const Index point : tet) {
        if (exceeds[point] && (goal.maximumError > 0 || !forest_.isLeaf(vertexOf(point))))
          slots.push_back(patch.vertexIds[point]);
      }
    }
    std::ranges::sort(slots);
    slots.erase(std::unique(slots.begin(), slots.end()), slots.end());
    return slots;
  }

  /// Makes `steps` splits at each slot. It splits the slot's own vertex if that adds few cells, and
  /// otherwise the latest vertex around it. Returns false at the first split that exceeds the
  /// budget.
  bool refineAt(std::span<const Index> slots, int steps, std::size_t budget) {
    // The most cells that splitting the slot's own vertex may add, forced splits included.
    constexpr std::size_t kFewCells = 60;
    const FrontMesh& mesh = front_->mesh();
    std::vector<Index> before(slots.size());
    std::ranges::transform(slots, before.begin(),
                           [&](Index slot) { return mesh.latestAround(slot); });
    for (std::size_t i = 0; i < slots.size(); ++i) {
      if (!mesh.has(before[i])) continue;  // A neighbour's split may have been enough.
      const Index slot = slots[i];
      for (int step = 0; step < steps; ++step) {
        const Index vertex = mesh.vertexAt(slot);
        const Index latest = mesh.latestAround(slot);
        if (forest_.isLeaf(latest)) break;
        const bool cheap = !forest_.isLeaf(vertex) &&
                           front_->refine(vertex, std::min(budget, mesh.cellCount() + kFewCells));
        if (!cheap && !front_->refine(latest, budget)) return false;
        suspects_.resize(forest_.leafCount());
        for (const Index split : front_->lastSplits())
          suspects_[forest_[split].slot] = suspects_[forest_.removedSlot(split)] = true;
      }
    }
    return true;
  }

  const VertexHierarchy& hierarchy_;
  const VertexForest& forest_;
  std::unique_ptr<VertexFront> front_;
  std::optional<FrontProof> proof_;
  std::vector<bool> matters_;  ///< By vertex; see `findVerticesThatMatter`.
  /// By slot: whether it was split since the last proof. Empty if none was.
  std::vector<bool> suspects_;
};

}  // namespace

std::unique_ptr<Cut> newVertexCut(const VertexHierarchy& hierarchy) {
  return std::make_unique<VertexCut>(hierarchy);
}

}  // namespace tetrascope
