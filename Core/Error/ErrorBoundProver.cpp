#include "Core/Error/ErrorBoundProver.h"

#include <algorithm>
#include <atomic>

#include "Core/Base/Parallel.h"
#include "Core/Error/ErrorLimits.h"
#include "Core/Mesh/StraightWalk.h"

namespace tetrascope {
namespace {

/// In spans. Covers the tables' single precision, and the tolerance of walks along faces.
constexpr double kRounding = 1e-6;

/// A point as a weighted mean of some vertices.
template <std::size_t Count>
struct Blend {
  std::array<Index, Count> vertices;
  std::array<double, Count> weights;

  double value(const ChannelTable& table, std::size_t column) const {
    double sum = 0;
    for (std::size_t i = 0; i < Count; ++i) sum += weights[i] * table[vertices[i]][column];
    return sum;
  }

  /// The cells that hold the point are round all the vertices that count in it.
  Range cellRange(std::span<const Range> ranges, std::size_t columns, std::size_t column) const {
    constexpr double kCounts = 1e-5;
    Range common{-kInfinity, kInfinity};
    for (std::size_t i = 0; i < Count; ++i) {
      const Range& own = ranges[vertices[i] * columns + column];
      if (weights[i] > kCounts)
        common = {std::max(common.low, own.low), std::min(common.high, own.high)};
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

  /// Walks the edges of the original through the approximation, or the other way round. `places`
  /// are those of the edges' vertices.
  template <bool OriginalEdges>
  void walkEdges(std::span<const Location> places, const Progress& progress) {
    const Side& lines = OriginalEdges ? original_ : approximate_;
    const Side& walked = OriginalEdges ? approximate_ : original_;
    const auto& points = lines.locator.mesh().points;
    const TetMesh& mesh = walked.locator.mesh();
    const auto visit = [&](Index from, Index to, const WalkCrossing& stop) {
      const Index blamed =
          OriginalEdges ? nearestVertex(mesh, stop.place) : (stop.along < 0.5 ? from : to);
      measure(lines, {{from, to}, {1 - stop.along, stop.along}}, walked,
              {mesh.cells[stop.place.cell], stop.place.weights}, blamed);
    };
    const auto cellAt = [&](Index vertex) {
      return places[vertex].outside ? kNone : places[vertex].cell;
    };
    const auto walkChunk = [&](std::size_t begin, std::size_t end) {
      StraightWalk walk(walked.locator);
      for (auto vertex = static_cast<Index>(begin); vertex < end; ++vertex) {
        const Location& place = places[vertex];
        // An original vertex that is outside counts too, so that no sampled error is above its
        // bound.
        if (place.cell != kNone && (OriginalEdges || !place.outside))
          visit(vertex, vertex, {0, place});
        for (const Index other : lines.edges[vertex]) {
          if (place.cell == kNone || places[other].cell == kNone) continue;
          if (!place.outside && place.cell == cellAt(other)) continue;
          const Index from = place.outside ? other : vertex;
          const Index to = place.outside ? vertex : other;
          for (const WalkCrossing& stop :
               walk.allIntervals(points[from], cellAt(from), points[to], cellAt(to)))
            visit(from, to, stop);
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
  /// The arrays of a table's columns. Their channels are numbered as those columns are.
  std::vector<Field> fieldsIn(std::span<const Index> columns) const {
    std::vector<Channel> channels;
    for (const Index column : columns) channels.push_back(channels_[column]);
    return fieldsOf(channels);
  }

  /// Passes over NaN and infinity, which arise where there is no value to compare.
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

  [[gnu::always_inline]] void measure(const Side& lines, const Blend<2>& onEdge, const Side& walked,
                                      const Blend<4>& inCell, Index blamed) {
    std::atomic<float>* largest = squares_.data() + blamed * fieldCount_;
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
  std::vector<std::atomic<float>>
      squares_;  ///< By vertex and field: the largest error, in spans, squared.
};

ErrorBoundProver::ErrorBoundProver(const CellLocator& original, std::span<const Channel> channels)
    : channels_(varyingComponents(channels)), original_(original, channels_) {
  if (!channels_.empty()) original.adjacency();
}

VertexBounds ErrorBoundProver::prove(const CellLocator& approximation, const Correspondence& places,
                                     std::span<const Index> nearVertices,
                                     const Progress& progress) const {
  if (channels_.empty()) return VertexBounds(approximation.mesh().arrays.size());
  const CellLocator& original = original_.locator;
  std::vector<Location> inOriginal(nearVertices.size());
  parallelEach(inOriginal.size(), [&](std::size_t vertex) {
    if (places.ofPoints[nearVertices[vertex]].cell == kNone) return;
    inOriginal[vertex] = original.locate(approximation.mesh().points[vertex],
                                         original.stars()[nearVertices[vertex]][0] / 4);
  });
  Proof proof(*this, approximation);
  proof.walkEdges<true>(places.ofPoints, progress.part(0, 0.6));
  proof.walkEdges<false>(inOriginal, progress.part(0.6, 1));
  return proof.bounds();
}

}  // namespace tetrascope
