#include "Core/Simplify/Sampled/WorstVertices.h"

#include "Core/Base/Parallel.h"

namespace tetrascope {
namespace {

/// A row of the field's channels for each point of the tetrahedralization.
std::vector<float> valuesOf(const Tetrahedralization& delaunay, const OriginalVolume& original,
                            const VertexField& field) {
  const std::size_t width = field.width();
  std::vector<float> values(delaunay.sources.size() * width);
  parallelEach(delaunay.sources.size(), [&](std::size_t point) {
    const Index hint = original.cellAt(delaunay.sources[point]);
    if (hint == kNone) return;
    const Location at = original.locate(delaunay.mesh.points[point], hint);
    for (int slot = 0; slot < 4; ++slot) {
      for (std::size_t i = 0; i < width; ++i)
        values[point * width + i] +=
            static_cast<float>(at.weights[slot]) * field[original.mesh().cells[at.cell][slot]][i];
    }
  });
  return original.comm().allReduceSums(values);
}

/// How many of this rank's `sorted` scores, which descend, are among the `count` highest of all
/// ranks'.
std::size_t localAmongHighest(const Communicator& comm,
                              std::span<const std::pair<float, Index>> sorted, std::size_t count) {
  std::vector<float> scores(std::min(count, sorted.size()));
  for (std::size_t i = 0; i < scores.size(); ++i) scores[i] = sorted[i].first;
  const std::vector<std::size_t> starts = comm.allGatherOffsets(scores.size());
  scores = comm.allGatherConcat(scores);
  std::vector<Index> order = allIndices(scores.size());
  std::ranges::stable_sort(order, std::greater(), [&](Index i) { return scores[i]; });
  order.resize(std::min(count, order.size()));
  return std::ranges::count_if(
      order, [&](Index i) { return i >= starts[comm.rank()] && i < starts[comm.rank() + 1]; });
}

/// The sum and the largest of the candidates' squared errors in one cell, and the vertex with the
/// largest.
struct CellError {
  float sum = 0;
  float largest = -1;
  Index worst = kNone;
};

}  // namespace

std::vector<Index> worstVertices(const Tetrahedralization& delaunay, const OriginalVolume& original,
                                 const VertexField& field, std::span<const std::uint8_t> candidates,
                                 std::size_t count, const Progress& progress) {
  // A tie-breaker: where the field is matched exactly, the vertices farthest inside the cells with
  // the most candidates are taken.
  constexpr double kTieBreaker = 1e-10;
  const TetMesh& mesh = delaunay.mesh;
  const CellLocator locator(mesh);
  std::vector<Index> order = field.order();
  std::erase_if(order, [&](Index vertex) { return candidates[vertex] == 0; });
  const std::vector<Location> locations = locateInOrder(original.mesh(), order, locator, progress);
  const std::vector<float> values = valuesOf(delaunay, original, field);
  std::vector<CellError> errors(mesh.cells.size());
  for (const Index vertex : order) {
    const Location& at = locations[vertex];
    double squared = kTieBreaker * (1 - std::ranges::max(at.weights));
    for (std::size_t i = 0; i < field.width(); ++i) {
      double error = field[vertex][i];
      for (int slot = 0; slot < 4; ++slot)
        error -= at.weights[slot] * values[mesh.cells[at.cell][slot] * field.width() + i];
      squared += error * error;
    }
    CellError& inCell = errors[at.cell];
    inCell.sum += static_cast<float>(squared);
    if (squared > inCell.largest) inCell = {inCell.sum, static_cast<float>(squared), vertex};
  }

  std::vector<Index> cells = allIndices(errors.size());
  std::erase_if(cells, [&](Index cell) { return errors[cell].worst == kNone; });
  std::ranges::stable_sort(cells, std::greater(), [&](Index cell) { return errors[cell].sum; });
  // A new vertex also changes the cells around its own. So a cell's score is multiplied by this for
  // each worse neighbour, and it waits unless it is far worse than what else is left.
  constexpr double kNeighbourDiscount = 0.3;
  std::vector<std::uint8_t> worseNeighbours(errors.size());
  std::vector<std::pair<float, Index>> sorted;
  for (const Index cell : cells) {
    sorted.emplace_back(errors[cell].sum * std::pow(kNeighbourDiscount, worseNeighbours[cell]),
                        errors[cell].worst);
    for (const Index other : locator.adjacency().neighbours[cell]) {
      if (other != kNone) ++worseNeighbours[other];
    }
  }
  std::ranges::sort(sorted, std::greater());
  std::vector<Index> worst(localAmongHighest(original.comm(), sorted, count));
  for (std::size_t i = 0; i < worst.size(); ++i) worst[i] = sorted[i].second;
  return worst;
}

}  // namespace tetrascope
