#include "Core/Hierarchy/Vertices/UpdateMeasurer.h"

#include <algorithm>
#include <utility>

#include "Core/Base/Parallel.h"
#include "Core/Mesh/CellLocator.h"

namespace tetrascope {
namespace {

constexpr std::size_t kBatch = 8 * kChunkSize;

/// The least barycentric weight at which a leaf still counts as inside a cell. A leaf on a curved
/// boundary lies slightly outside; one that is further out lies in a neighbouring vertex's cells.
constexpr double kMinWeight = -0.05;

void raise(BFloat16& largest, double value) {
  if (value > largest.value() && std::isfinite(value)) largest = BFloat16(value);
}

/// Calls `visit(array, norm)` for each array of `table`, with the Euclidean norm of
/// `difference(column)` over the array's columns.
template <class Difference, class Visit>
void forEachArray(std::span<const Channel> channels, const ChannelTable& table,
                  Difference difference, Visit visit) {
  const std::vector<Index>& columns = table.columns();
  double sum = 0;
  for (std::size_t column = 0; column < columns.size(); ++column) {
    sum += std::pow(difference(column), 2);
    const Index array = channels[columns[column]].array;
    if (column + 1 == columns.size() || channels[columns[column + 1]].array != array)
      visit(array, std::sqrt(std::exchange(sum, 0)));
  }
}

}  // namespace

UpdateMeasurer::UpdateMeasurer(const VertexTables& tables, std::span<const Channel> channels)
    : tables_(tables),
      components_(varyingComponents(channels)),
      pointValues_(tables.arrays, components_, Association::Points),
      cellValues_(tables.arrays, components_, Association::Cells),
      diagonal_(boundingBox(tables.points).diagonal()),
      endLeaves_(tables.forest.leafCount()),
      pending_(kBatch) {
  std::iota(endLeaves_.begin(), endLeaves_.end(), 1);
  const std::vector<BFloat16> zeros(tables.forest.updateCount());
  measures_ = {zeros, zeros, std::vector<std::vector<BFloat16>>(tables.arrays.size())};
  for (const Channel& channel : channels) measures_.errors[channel.array] = zeros;
}

void UpdateMeasurer::add(const FrontMesh& mesh, Index vertex, std::span<const FrontMesh::Cell> fan,
                         float drift) {
  const Index slot = tables_.forest[vertex].slot;
  PendingUpdate& pending = pending_[pendingCount_++];
  pending.vertex = vertex;
  pending.endLeaf = endLeaves_[slot] = endLeaves_[tables_.forest.removedSlot(vertex)];
  pending.drift = drift;
  pending.star.clear();
  for (const Index corner : mesh.star(slot)) {
    const auto& [a, b, c, d] = mesh.cellOf(corner).slots;
    pending.star.push_back(
        {mesh.vertexAt(a), mesh.vertexAt(b), mesh.vertexAt(c), mesh.vertexAt(d)});
  }
  if (!cellValues_.columns().empty()) {
    pending.cells.clear();
    for (const Index corner : mesh.star(slot)) pending.cells.push_back(mesh.cellOf(corner).number);
    for (const FrontMesh::Cell& cell : fan) pending.cells.push_back(cell.number);
  }
  if (pendingCount_ == kBatch) flush();
}

void UpdateMeasurer::flush() {
  parallelEach(pendingCount_, [&](std::size_t i) { measure(pending_[i]); });
  for (std::size_t i = 0; i < pendingCount_; ++i) inherit(pending_[i]);
  pendingCount_ = 0;
}

void UpdateMeasurer::measure(const PendingUpdate& pending) {
  const Index update = tables_.forest.updateOf(pending.vertex);
  const auto raiseError = [&](Index array, double error) {
    raise(measures_.errors[array][update], error);
  };
  thread_local std::vector<Barycentric> frames;
  frames.clear();
  double reach = 0;
  for (const Tet& tet : pending.star) {
    const Corners corners = tables_.cornersOf(tet);
    frames.emplace_back(corners);
    for (const Vec3& corner : corners)
      reach = std::max(reach, squaredLength(corner - tables_.positionOf(pending.vertex)));
  }
  raise(measures_.radii[update], std::sqrt(reach) / diagonal_);

  const auto rangeOverCells = [&](std::size_t column) {
    Range values;
    for (const Index cell : pending.cells) values.add(cellValues_[cell][column]);
    return values.width();
  };
  forEachArray(components_, cellValues_, rangeOverCells, raiseError);
  if (pointValues_.columns().empty()) return;
  for (Index leaf = tables_.forest[pending.vertex].slot; leaf < pending.endLeaf; ++leaf) {
    Location best;
    double depth = kMinWeight;
    for (Index cell = 0; cell < frames.size() && depth < -kBarycentricTolerance; ++cell) {
      const Weights weights = frames[cell](tables_.points[leaf]);
      const double least =
          std::min(std::min(weights[0], weights[1]), std::min(weights[2], weights[3]));
      if (least > depth) std::tie(best, depth) = std::pair{Location{cell, weights}, least};
    }
    if (best.cell == kNone) continue;
    const auto difference = [&](std::size_t column) {
      double sum = -pointValues_[leaf][column];
      for (int i = 0; i < 4; ++i)
        sum += best.weights[i] * pointValues_[tables_.pointOf(pending.star[best.cell][i])][column];
      return sum;
    };
    forEachArray(components_, pointValues_, difference, raiseError);
  }
}

/// Raises an update's measures to cover its children's, so that they grow towards the roots.
void UpdateMeasurer::inherit(const PendingUpdate& pending) {
  const VertexForest& forest = tables_.forest;
  const Index update = forest.updateOf(pending.vertex);
  for (const Index child : {forest[pending.vertex].left, forest[pending.vertex].right}) {
    double reach =
        length(tables_.positionOf(child) - tables_.positionOf(pending.vertex)) / diagonal_;
    float drift = 0;
    if (!forest.isLeaf(child)) {
      const Index childUpdate = forest.updateOf(child);
      reach += measures_.radii[childUpdate].value();
      drift = measures_.drifts[childUpdate].value();
      for (std::vector<BFloat16>& errors : measures_.errors) {
        if (!errors.empty()) raise(errors[update], errors[childUpdate].value());
      }
    }
    raise(measures_.radii[update], reach);
    raise(measures_.drifts[update], std::hypot(drift, pending.drift));
  }
}

UpdateMeasures UpdateMeasurer::finish() && {
  flush();
  return std::move(measures_);
}

}  // namespace tetrascope
