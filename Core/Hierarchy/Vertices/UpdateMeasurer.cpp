#include "Core/Hierarchy/Vertices/UpdateMeasurer.h"

#include <algorithm>
#include <utility>

#include "Core/Base/Parallel.h"
#include "Core/Mesh/CellLocator.h"

namespace tetrascope {
namespace {

constexpr std::size_t kBatch = 8 * kChunkSize;

/// A leaf on a curved surface lies a little outside. One further out is in its neighbours' cells.
constexpr double kMinWeight = -0.05;

void raise(BFloat16& largest, double value) {
  if (value > largest.value() && std::isfinite(value)) largest = BFloat16(value);
}

/// Calls `visit(array, length)` for each array, with the length of its columns' differences.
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
      waiting_(kBatch) {
  std::iota(endLeaves_.begin(), endLeaves_.end(), 1);
  const std::vector<BFloat16> zeros(tables.forest.updateCount());
  measures_ = {zeros, zeros, std::vector<std::vector<BFloat16>>(tables.arrays.size())};
  for (const Channel& channel : channels) measures_.errors[channel.array] = zeros;
}

void UpdateMeasurer::add(const FrontMesh& mesh, Index vertex, std::span<const FrontMesh::Cell> fan,
                         float drift) {
  const Index slot = tables_.forest[vertex].slot;
  Waiting& waiting = waiting_[waitingCount_++];
  waiting.vertex = vertex;
  waiting.endLeaf = endLeaves_[slot] = endLeaves_[tables_.forest.removedSlot(vertex)];
  waiting.drift = drift;
  waiting.star.clear();
  for (const Index corner : mesh.star(slot)) {
    const auto& [a, b, c, d] = mesh.cellOf(corner).slots;
    waiting.star.push_back(
        {mesh.vertexAt(a), mesh.vertexAt(b), mesh.vertexAt(c), mesh.vertexAt(d)});
  }
  if (!cellValues_.columns().empty()) {
    waiting.cells.clear();
    for (const Index corner : mesh.star(slot)) waiting.cells.push_back(mesh.cellOf(corner).number);
    for (const FrontMesh::Cell& cell : fan) waiting.cells.push_back(cell.number);
  }
  if (waitingCount_ == kBatch) flush();
}

void UpdateMeasurer::flush() {
  parallelEach(waitingCount_, [&](std::size_t i) { measure(waiting_[i]); });
  for (std::size_t i = 0; i < waitingCount_; ++i) inherit(waiting_[i]);
  waitingCount_ = 0;
}

void UpdateMeasurer::measure(const Waiting& waiting) {
  const Index update = tables_.forest.updateOf(waiting.vertex);
  const auto raiseError = [&](Index array, double error) {
    raise(measures_.errors[array][update], error);
  };
  thread_local std::vector<Barycentric> frames;
  frames.clear();
  double reach = 0;
  for (const Tet& tet : waiting.star) {
    const Corners corners = tables_.cornersOf(tet);
    frames.emplace_back(corners);
    for (const Vec3& corner : corners)
      reach = std::max(reach, squaredLength(corner - tables_.placeOf(waiting.vertex)));
  }
  raise(measures_.radii[update], std::sqrt(reach) / diagonal_);

  const auto densitySamples = [&](std::size_t column) {
    Range values;
    for (const Index cell : waiting.cells) values.add(cellValues_[cell][column]);
    return values.width();
  };
  forEachArray(components_, cellValues_, densitySamples, raiseError);
  if (pointValues_.columns().empty()) return;
  for (Index leaf = tables_.forest[waiting.vertex].slot; leaf < waiting.endLeaf; ++leaf) {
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
        sum += best.weights[i] * pointValues_[tables_.pointOf(waiting.star[best.cell][i])][column];
      return sum;
    };
    forEachArray(components_, pointValues_, difference, raiseError);
  }
}

void UpdateMeasurer::inherit(const Waiting& waiting) {
  const VertexForest& forest = tables_.forest;
  const Index update = forest.updateOf(waiting.vertex);
  for (const Index child : {forest[waiting.vertex].left, forest[waiting.vertex].right}) {
    double reach = length(tables_.placeOf(child) - tables_.placeOf(waiting.vertex)) / diagonal_;
    float drift = 0;
    if (!forest.isLeaf(child)) {
      const Index own = forest.updateOf(child);
      reach += measures_.radii[own].value();
      drift = measures_.drifts[own].value();
      for (std::vector<BFloat16>& errors : measures_.errors) {
        if (!errors.empty()) raise(errors[update], errors[own].value());
      }
    }
    raise(measures_.radii[update], reach);
    raise(measures_.drifts[update], std::hypot(drift, waiting.drift));
  }
}

UpdateMeasures UpdateMeasurer::finish() && {
  flush();
  return std::move(measures_);
}

}  // namespace tetrascope
