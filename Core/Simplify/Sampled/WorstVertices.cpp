#include "Core/Simplify/Sampled/WorstVertices.h"

#include "Core/Base/Parallel.h"

namespace tetrascope {
namespace {

/// A row of the field's channels for each point of the filling.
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

/// How many of this rank's `ranked` are among the `count` highest of all ranks'.
std::size_t ownAmongHighest(const Communicator& comm,
                            std::span<const std::pair<float, Index>> ranked, std::size_t count) {
  std::vector<float> scores(std::min(count, ranked.size()));
  for (std::size_t i = 0; i < scores.size(); ++i) scores[i] = ranked[i].first;
  const std::vector<std::size_t> starts = comm.allGatherOffsets(scores.size());
  scores = comm.allGatherConcat(scores);
  std::vector<Index> order = allIndices(scores.size());
  std::ranges::stable_sort(order, std::greater(), [&](Index i) { return scores[i]; });
  order.resize(std::min(count, order.size()));
  return std::ranges::count_if(
      order, [&](Index i) { return i >= starts[comm.rank()] && i < starts[comm.rank() + 1]; });
}

struct CellError {
  float sum = 0;
  float largest = -1;
  Index worst = kNone;
};

}  // namespace

std::vector<Index> worstVertices(const Tetrahedralization& delaunay, const OriginalVolume& original,
                                 const VertexField& field, std::span<const std::uint8_t> candidates,
                                 std::size_t count, const Progress& progress) {
  // Where the field is met exactly, the vertices furthest inside the fullest cells are taken.
  constexpr double kEvenness = 1e-10;
  const TetMesh& mesh = delaunay.mesh;
  const CellLocator locator(mesh);
  std::vector<Index> order = field.order();
  std::erase_if(order, [&](Index vertex) { return candidates[vertex] == 0; });
  const std::vector<Location> places = locateInOrder(original.mesh(), order, locator, progress);
  const std::vector<float> values = valuesOf(delaunay, original, field);
  std::vector<CellError> errors(mesh.cells.size());
  for (const Index vertex : order) {
    const Location& at = places[vertex];
    double squared = kEvenness * (1 - std::ranges::max(at.weights));
    for (std::size_t i = 0; i < field.width(); ++i) {
      double error = field[vertex][i];
      for (int slot = 0; slot < 4; ++slot)
        error -= at.weights[slot] * values[mesh.cells[at.cell][slot] * field.width() + i];
      squared += error * error;
    }
    CellError& own = errors[at.cell];
    own.sum += static_cast<float>(squared);
    if (squared > own.largest) own = {own.sum, static_cast<float>(squared), vertex};
  }

  std::vector<Index> cells = allIndices(errors.size());
  std::erase_if(cells, [&](Index cell) { return errors[cell].worst == kNone; });
  std::ranges::stable_sort(cells, std::greater(), [&](Index cell) { return errors[cell].sum; });
  // A new vertex changes the cells round its own too, so those wait, unless they are far worse than
  // what else is left.
  constexpr double kWaiting = 0.3;
  std::vector<std::uint8_t> waits(errors.size());
  std::vector<std::pair<float, Index>> ranked;
  for (const Index cell : cells) {
    ranked.emplace_back(errors[cell].sum * std::pow(kWaiting, waits[cell]), errors[cell].worst);
    for (const Index other : locator.adjacency().neighbours[cell]) {
      if (other != kNone) ++waits[other];
    }
  }
  std::ranges::sort(ranked, std::greater());
  std::vector<Index> worst(ownAmongHighest(original.comm(), ranked, count));
  for (std::size_t i = 0; i < worst.size(); ++i) worst[i] = ranked[i].second;
  return worst;
}

}  // namespace tetrascope
