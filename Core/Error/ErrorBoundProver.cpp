#include "Core/Error/ErrorBoundProver.h"

#include <algorithm>
#include <atomic>

#include "Core/Base/Parallel.h"
#include "Core/Error/ErrorLimits.h"
#include "Core/Mesh/StraightWalk.h"

namespace tetrascope {
namespace {

/// The margin that is added to every bound, as a fraction of the range width. It covers the tables'
/// single precision, and the tolerance of walks along faces.
constexpr double kRounding = 1e-6;

/// A point as a weighted mean of the vertices of an edge or a cell.
template <std::size_t Count>
struct Blend {
  std::array<Index, Count> vertices;
  std::array<double, Count> weights;

  double value(const ChannelTable& table, std::size_t column) const {
    double sum = 0;
    for (std::size_t i = 0; i < Count; ++i) sum += weights[i] * table[vertices[i]][column];
    return sum;
  }

  /// An interval that holds a cell array's value in every cell that holds the point. Each such cell
  /// has all the vertices with a positive weight, so their ranges can be intersected.
  Range cellRange(std::span<const Range> ranges, std::size_t columns, std::size_t column) const {
    // A smaller weight may be a rounded zero. Leaving a vertex out only widens the interval.
    constexpr double kMinWeight = 1e-5;
    Range common{-kInfinity, kInfinity};
    for (std::size_t i = 0; i < Count; ++i) {
      const Range& around = ranges[vertices[i] * columns + column];
      if (weights[i] > kMinWeight)
        common = {std::max(common.low, around.low), std::min(common.high, around.high)};
    }
    return common;
  }
};

}  // namespace

ErrorBoundProver::Side::Side(const CellLocator& locator, std::span<const Channel> channels)
    : locator(locator),
      edges(higherNeighbours(locator.mesh().cells, locator.stars())),
      pointValues(locator.mesh().arrays, channels, Association::Points) {
  const ChannelTable cellValues(locator.mesh().arrays, channels, Association::Cells);
  cellColumns = cellValues.columns();
  cellRanges.resize(locator.stars().size() * cellColumns.size());
  parallelEach(cellRanges.size(), [&](std::size_t i) {
    for (const Index corner : locator.stars()[i / cellColumns.size()])
      cellRanges[i].add(cellValues[corner / 4][i % cellColumns.size()]);
  });
}

/// The state of one call to `prove`: the largest difference so far at each vertex.
class ErrorBoundProver::Proof {
 public:
  Proof(const ErrorBoundProver& owner, const CellLocator& approximation)
      : channels_(owner.channels_),
        original_(owner.original_),
        approximate_(approximation, channels_),
        pointFields_(fieldsIn(original_.pointValues.columns())),
        cellFields_(fieldsIn(original_.cellColumns)),
        fieldCount_(pointFields_.size() + cellFields_.size()),
        squares_(approximation.mesh().points.size() * fieldCount_) {}

  /// Walks the edges of the original through the approximation, or the reverse, and measures at
  /// each vertex and crossing. `locations` are those of the edges' vertices in the other mesh.
  template <bool OriginalEdges>
  void walkEdges(std::span<const Location> locations, const Progress& progress) {
    const Side& lines = OriginalEdges ? original_ : approximate_;
    const Side& walked = OriginalEdges ? approximate_ : original_;
    const auto& points = lines.locator.mesh().points;
    const TetMesh& mesh = walked.locator.mesh();
    const auto visit = [&](Index from, Index to, const WalkCrossing& crossing) {
      const Index charged = OriginalEdges ? nearestVertex(mesh, crossing.location)
                                          : (crossing.along < 0.5 ? from : to);
      measure(lines, {{from, to}, {1 - crossing.along, crossing.along}}, walked,
              {mesh.cells[crossing.location.cell], crossing.location.weights}, charged);
    };
    const auto cellAt = [&](Index vertex) {
      return locations[vertex].outside ? kNone : locations[vertex].cell;
    };
    // The cells at a hub never change, and a walk along one of their edges would search them all.
    const Groups& stars = walked.locator.stars();
    const auto isHub = [&](Index vertex) { return stars[vertex].size() > kHubValence; };
    const auto isEdgeAtHub = [&](Index from, Index to) {
      if (std::ranges::none_of(mesh.cells[locations[from].cell], isHub)) return false;
      Index a = nearestVertex(mesh, locations[from]);
      Index b = nearestVertex(mesh, locations[to]);
      if (mesh.points[a] != points[from] || mesh.points[b] != points[to]) return false;
      if (stars[a].size() > stars[b].size()) std::swap(a, b);
      return std::ranges::any_of(stars[a],
                                 [&](Index corner) { return contains(mesh.cells[corner / 4], b); });
    };
    const auto walkChunk = [&](std::size_t begin, std::size_t end) {
      StraightWalk walk(walked.locator);
      for (auto vertex = static_cast<Index>(begin); vertex < end; ++vertex) {
        const Location& location = locations[vertex];
        // An original vertex that is outside counts too, so that no sampled error is above its
        // bound.
        if (location.cell != kNone && (OriginalEdges || !location.outside))
          visit(vertex, vertex, {0, location});
        for (const Index other : lines.edges[vertex]) {
          if (location.cell == kNone || locations[other].cell == kNone) continue;
          // An edge within one cell crosses no face.
          if (!location.outside && location.cell == cellAt(other)) continue;
          if (isEdgeAtHub(vertex, other)) continue;
          const Index from = location.outside ? other : vertex;
          const Index to = location.outside ? vertex : other;
          for (const WalkCrossing& crossing :
               walk.allIntervals(points[from], cellAt(from), points[to], cellAt(to)))
            visit(from, to, crossing);
        }
      }
    };
    parallelChunks(points.size(), walkChunk, progress);
  }

  VertexBounds bounds() const {
    VertexBounds result(approximate_.locator.mesh().arrays.size());
    std::size_t number = 0;
    for (const auto* fields : {&pointFields_, &cellFields_}) {
      for (const Field& field : *fields) {
        for (std::size_t at = number++; at < squares_.size(); at += fieldCount_) {
          result[field.array].push_back((std::sqrt(double{squares_[at]}) + kRounding) *
                                        field.rangeWidth);
        }
      }
    }
    return result;
  }

 private:
  /// Groups a table's columns into fields, one for each array. Their channel numbers are column
  /// numbers.
  std::vector<Field> fieldsIn(std::span<const Index> columns) const {
    std::vector<Channel> channels;
    for (const Index column : columns) channels.push_back(channels_[column]);
    return fieldsOf(channels);
  }

  /// Raises `largest` atomically to the squared length of the field's difference. Ignores NaN and
  /// infinity, which arise where there is no value to compare.
  template <class Difference>
  static void raise(std::atomic<float>& largest, const Field& field, Difference difference) {
    double sum = 0;
    for (std::size_t column = field.firstChannel; column < field.endChannel; ++column)
      sum += std::pow(difference(column), 2);
    const auto square = static_cast<float>(sum);
    float known = largest.load(std::memory_order_relaxed);
    while (square > known && std::isfinite(square) &&
           !largest.compare_exchange_weak(known, square, std::memory_order_relaxed)) {
    }
  }

  /// Compares the meshes at one vertex of the overlay, and charges the difference to the
  /// approximation's vertex `charged`.
  [[gnu::always_inline]] void measure(const Side& lines, const Blend<2>& onEdge, const Side& walked,
                                      const Blend<4>& inCell, Index charged) {
    std::atomic<float>* largest = squares_.data() + charged * fieldCount_;
    for (const Field& field : pointFields_) {
      raise(*largest++, field, [&](std::size_t column) {
        return onEdge.value(lines.pointValues, column) - inCell.value(walked.pointValues, column);
      });
    }
    for (const Field& field : cellFields_) {
      raise(*largest++, field, [&](std::size_t column) {
        const Range a = onEdge.cellRange(lines.cellRanges, lines.cellColumns.size(), column);
        const Range b = inCell.cellRange(walked.cellRanges, walked.cellColumns.size(), column);
        return std::max(a.high - b.low, b.high - a.low);
      });
    }
  }

  const std::vector<Channel>& channels_;
  const Side& original_;
  Side approximate_;
  std::vector<Field> pointFields_;
  std::vector<Field> cellFields_;
  std::size_t fieldCount_;
  /// By vertex and field: the square of the largest error, as a fraction of the range width.
  std::vector<std::atomic<float>> squares_;
};

ErrorBoundProver::ErrorBoundProver(const CellLocator& original, std::span<const Channel> channels)
    : channels_(varyingComponents(channels)), original_(original, channels_) {
  if (!channels_.empty()) original.adjacency();
}

VertexBounds ErrorBoundProver::prove(const CellLocator& approximation,
                                     const Correspondence& correspondence,
                                     std::span<const Index> nearVertices,
                                     const Progress& progress) const {
  if (channels_.empty()) return VertexBounds(approximation.mesh().arrays.size());
  const CellLocator& original = original_.locator;
  std::vector<Location> inOriginal(nearVertices.size());
  parallelEach(inOriginal.size(), [&](std::size_t vertex) {
    if (correspondence.ofPoints[nearVertices[vertex]].cell == kNone) return;
    inOriginal[vertex] = original.locate(approximation.mesh().points[vertex],
                                         original.stars()[nearVertices[vertex]][0] / 4);
  });
  Proof proof(*this, approximation);
  proof.walkEdges<true>(correspondence.ofPoints, progress.part(0, 0.6));
  proof.walkEdges<false>(inOriginal, progress.part(0.6, 1));
  return proof.bounds();
}

}  // namespace tetrascope
