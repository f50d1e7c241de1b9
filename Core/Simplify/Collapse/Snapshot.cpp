#include "Core/Simplify/Collapse/Snapshot.h"

#include "Core/Base/Parallel.h"
#include "Core/Mesh/SamplePoint.h"
#include "Core/Simplify/ValueFit.h"

namespace tetrascope {
namespace {

/// The slack for CellLocator::locate, in cell heights. New vertices and centroids lie a little
/// outside a curved boundary. The cell at which a walk ends is near enough for them, and spares
/// building the original's adjacency.
constexpr double kSlack = 2;

/// Copies the cells and their points, and returns each original vertex's new number or kNone.
std::vector<Index> copyGeometry(const Coarsener& coarsener, Snapshot& snapshot) {
  const auto tets = coarsener.tets();
  snapshot.originalVertex = usedPoints<4>(tets, coarsener.points().size());
  std::vector<Index> numbers(coarsener.points().size(), kNone);
  for (const Index vertex : snapshot.originalVertex) {
    numbers[vertex] = static_cast<Index>(snapshot.mesh.points.size());
    snapshot.mesh.points.push_back(coarsener.points()[vertex]);
  }
  snapshot.mesh.cells.resize(tets.size());
  parallelEach(tets.size(), [&](std::size_t cell) {
    for (int i = 0; i < 4; ++i) snapshot.mesh.cells[cell][i] = numbers[tets[cell][i]];
  });
  return numbers;
}

/// For each cell, the original cell at its centroid, or its ancestor if that one is in another
/// region.
std::vector<Index> cellsAtCentroids(const Coarsener& coarsener, const CellLocator& original,
                                    const TetMesh& mesh) {
  std::vector<Index> cells(mesh.cells.size());
  parallelEach(cells.size(), [&](std::size_t cell) {
    const Index ancestor = coarsener.ancestor(static_cast<Index>(cell));
    const Vec3 middle = samplePointOf(mesh.corners(mesh.cells[cell]), mesh.cells[cell]);
    const Index found = coarsener.isOriginal(static_cast<Index>(cell))
                            ? ancestor
                            : original.locate(middle, ancestor, kSlack).cell;
    cells[cell] = coarsener.sameRegion(ancestor, found) ? found : ancestor;
  });
  return cells;
}

/// Copies the point arrays from `previous` or the original, and the cell arrays from the original.
void copyArrays(const Coarsener& coarsener, const CellLocator& original, const Snapshot* previous,
                Snapshot& snapshot) {
  std::vector<Index> points = snapshot.originalVertex;
  if (previous != nullptr) {
    Index at = 0;
    for (Index& point : points) {
      while (previous->originalVertex[at] != point) ++at;
      point = at;
    }
  }
  const TetMesh& pointSource = previous != nullptr ? previous->mesh : original.mesh();
  std::vector<Index> cells;
  for (std::size_t i = 0; i < pointSource.arrays.size(); ++i) {
    if (pointSource.arrays[i].association == Association::Points) {
      snapshot.mesh.arrays.push_back(pointSource.arrays[i].gather(points));
      continue;
    }
    if (cells.empty()) cells = cellsAtCentroids(coarsener, original, snapshot.mesh);
    snapshot.mesh.arrays.push_back(original.mesh().arrays[i].gather(cells));
  }
}

/// Sets the values of the `changed` vertices to the original's at their new positions.
void sampleOriginal(const CellLocator& original, std::span<const Index> changed,
                    Snapshot& snapshot) {
  const TetMesh& source = original.mesh();
  parallelEach(changed.size(), [&](std::size_t i) {
    const Index vertex = changed[i];
    const Index hint = original.stars()[snapshot.originalVertex[vertex]][0] / 4;
    const Location at = original.locate(snapshot.mesh.points[vertex], hint, kSlack);
    for (std::size_t number = 0; number < source.arrays.size(); ++number) {
      const Array& array = source.arrays[number];
      if (array.association == Association::Points)
        blendInto(source, array, at, snapshot.mesh.arrays[number], vertex);
    }
  });
}

/// Drops the samples that lie under another rank's cells: those that are outside this rank's cells,
/// and either were merged into a vertex that is not here or are nearest to a cell at the border.
/// The other outside samples are just off the true boundary.
void dropOtherRanksSamples(const Coarsener& coarsener, const TetMesh& original,
                           std::span<const Index> numbers, Snapshot& snapshot) {
  std::vector<bool> onBorder(snapshot.mesh.points.size());
  for (const Index vertex : coarsener.border()) onBorder[numbers[vertex]] = true;
  auto& [ofPoints, ofCells] = snapshot.correspondence;
  for (Index point = 0; point < ofPoints.size(); ++point) {
    Location& at = ofPoints[point];
    if (!at.outside) continue;
    if (numbers[coarsener.survivor(point)] == kNone ||
        std::ranges::any_of(snapshot.mesh.cells[at.cell],
                            [&](Index vertex) { return bool{onBorder[vertex]}; }))
      at = {};
  }
  for (std::size_t cell = 0; cell < ofCells.size(); ++cell) {
    for (const Index point : original.cells[cell])
      ofCells[cell] = ofPoints[point].cell == kNone ? kNone : ofCells[cell];
  }
}

/// A snapshot before the fit: its values are the original's, interpolated at its vertices.
struct Sampled {
  std::unique_ptr<Snapshot> snapshot = std::make_unique<Snapshot>();
  std::vector<Index> numbers;  ///< For each of the coarsener's vertices, its index here or kNone.
  std::vector<Index> changed;  ///< The vertices whose values are to be fitted.

  bool hasValues() const { return !snapshot->mesh.arrays.empty() && !snapshot->mesh.cells.empty(); }
};

Sampled sample(const Coarsener& coarsener, const CellLocator& original, const Snapshot* previous) {
  Sampled result;
  Snapshot& snapshot = *result.snapshot;
  snapshot.round = coarsener.rounds();
  snapshot.mesh.singlePrecision = original.mesh().singlePrecision;
  result.numbers = copyGeometry(coarsener, snapshot);
  copyArrays(coarsener, original, previous, snapshot);
  if (!result.hasValues()) return result;

  for (Index vertex = 0; vertex < snapshot.originalVertex.size(); ++vertex) {
    if (coarsener.changedIn(snapshot.originalVertex[vertex]) >
        (previous != nullptr ? previous->round : 0))
      result.changed.push_back(vertex);
  }
  sampleOriginal(original, result.changed, snapshot);
  return result;
}

/// A centre has no location if it lies under another rank's cells.
void locateSamples(const Coarsener& coarsener, const TetMesh& original, Snapshot& snapshot) {
  const CellSamples& samples = snapshot.samples;
  const auto hintOf = [&](Index sample) {
    Index hint = kNone;
    for (const Index vertex : original.cells[samples.carriers[sample]])
      hint = std::min(hint, snapshot.correspondence.ofPoints[vertex].cell);
    return hint;
  };
  snapshot.ofSamples =
      findCorrespondence(samples.cloud, snapshot.locator.value(), hintOf, false, {});
  for (Location& at : snapshot.ofSamples.ofPoints) {
    if (at.outside && coarsener.isDistributed()) at = {};
  }
}

void fitToSamples(Snapshot& snapshot) {
  const CellSamples& samples = snapshot.samples;
  TetMesh& mesh = snapshot.mesh;
  std::vector<Array> all = std::exchange(mesh.arrays, {});
  for (const std::size_t array : samples.fitted) mesh.arrays.push_back(std::move(all[array]));
  fitValues(mesh, snapshot.locator.value(), allIndices(mesh.points.size()), samples.cloud,
            std::vector<float>(samples.carriers.size(), 1), reportedChannels(samples.cloud),
            snapshot.ofSamples, Effort::Thorough);
  for (std::size_t i = 0; i < samples.fitted.size(); ++i)
    all[samples.fitted[i]] = std::move(mesh.arrays[i]);
  mesh.arrays = std::move(all);
}

/// Locates the original's vertices in the snapshot, and fits its changed values to them.
std::unique_ptr<Snapshot> fitted(Sampled sampled, const Coarsener& coarsener,
                                 const TetMesh& original, std::span<const Channel> channels,
                                 const Progress& progress) {
  if (!sampled.hasValues()) return std::move(sampled.snapshot);
  Snapshot& snapshot = *sampled.snapshot;
  const std::vector<Index>& numbers = sampled.numbers;
  const CellLocator& locator = snapshot.locator.emplace(snapshot.mesh);
  locator.adjacency();
  const auto hintOf = [&](Index vertex) {
    const Index number = numbers[coarsener.survivor(vertex)];
    return number == kNone ? (coarsener.isDistributed() ? 0 : kNone)
                           : locator.stars()[number][0] / 4;
  };
  const bool withCells = std::ranges::any_of(channels, [&](const Channel& channel) {
    return snapshot.mesh.arrays[channel.array].association == Association::Cells &&
           channel.range.width() > 0;
  });
  snapshot.correspondence = findCorrespondence(original, locator, hintOf, withCells, progress);
  if (coarsener.isDistributed()) dropOtherRanksSamples(coarsener, original, numbers, snapshot);
  snapshot.samples = cellSamplesOf(original);
  std::vector<Channel> others(channels.begin(), channels.end());
  std::erase_if(others, [&](const Channel& channel) {
    return samplesOf(original.arrays, channel.array).has_value();
  });
  fitValues(snapshot.mesh, locator, sampled.changed, original, coarsener.originalWeights(), others,
            snapshot.correspondence);
  if (!snapshot.samples.fitted.empty()) {
    locateSamples(coarsener, original, snapshot);
    if (!coarsener.options().keepsValues) fitToSamples(snapshot);
  }
  return std::move(sampled.snapshot);
}

}  // namespace

std::unique_ptr<Snapshot> takeSnapshot(const Coarsener& coarsener, const CellLocator& original,
                                       std::span<const Channel> channels, const Snapshot* previous,
                                       const Progress& progress) {
  return fitted(sample(coarsener, original, previous), coarsener, original.mesh(), channels,
                progress);
}

std::unique_ptr<Snapshot> takeSnapshot(const Coarsener& coarsener, const TetMesh& original,
                                       std::span<const Channel> channels,
                                       const Progress& progress) {
  Sampled sampled = sample(coarsener, CellLocator(original), nullptr);
  releaseFreedMemory();
  return fitted(std::move(sampled), coarsener, original, channels, progress);
}

std::vector<Channel> reportedChannels(const TetMesh& original) {
  return channelsOf(original.arrays, findArrays(original.arrayInfos(), {}), Magnitudes::Include);
}

std::vector<SampledError> errorsOf(const Snapshot& snapshot, const TetMesh& original) {
  if (!snapshot.locator) return std::vector<SampledError>(original.arrays.size());
  std::vector<SampledError> errors =
      sampledErrorsOf(original, snapshot.mesh, snapshot.correspondence);
  for (std::size_t i = 0; i < snapshot.samples.fitted.size(); ++i) {
    const std::size_t array = snapshot.samples.fitted[i];
    errors[array] = ArrayComparison(snapshot.samples.cloud.arrays[i], snapshot.mesh,
                                    snapshot.mesh.arrays[array], snapshot.ofSamples)
                        .sampledError();
  }
  return errors;
}

Simplified<4> resultOf(Snapshot& snapshot, const Coarsener& coarsener, const TetMesh& original,
                       const Seams& seams) {
  Simplified<4> result;
  result.errors = errorsOf(snapshot, original);
  result.mesh = std::move(snapshot.mesh);
  if (!seams.partOfCell.empty()) {
    std::vector<Index> parts(result.mesh.cells.size());
    for (Index cell = 0; cell < parts.size(); ++cell)
      parts[cell] = seams.partOfCell[coarsener.ancestor(cell)];
    unweldParts(result.mesh, parts);
  }
  return result;
}

}  // namespace tetrascope
