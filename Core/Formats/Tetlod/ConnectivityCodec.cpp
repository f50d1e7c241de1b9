#include "Core/Formats/Tetlod/ConnectivityCodec.h"

#include "Core/Formats/Tetlod/CutBorder.h"
#include "Core/Mesh/FaceMatcher.h"

namespace tetrascope {
namespace {

// The symbols. Candidate n is kFirstCandidate + n. kAnyVertex is followed by a varint that counts
// back from the newest vertex.
constexpr std::uint8_t kNoCell = 0;
constexpr std::uint8_t kNewVertex = 1;
constexpr std::uint8_t kFirstCandidate = 2;
constexpr std::uint8_t kAnyVertex = 255;

class Encoder {
 public:
  Encoder(std::span<const Tet> cells, std::size_t pointCount)
      : cells_(cells),
        neighbours_(faceNeighbours(cells)),
        numbers_(pointCount, kNone),
        taken_(cells.size()),
        border_(cells.size(), pointCount) {}

  CodedCells run() && {
    for (Index cell = 0; cell < cells_.size(); ++cell) {
      if (taken_[cell]) continue;
      start(cell);
      while (cellOrder_.size() < cells_.size() && border_.nextGate()) encodeGate();
    }
    return {std::move(writer_).release(), std::move(border_).release(), std::move(cellOrder_),
            std::move(pointOrder_)};
  }

 private:
  void take(Index cell) {
    taken_[cell] = true;
    cellOrder_.push_back(cell);
  }

  /// Writes a vertex as new, or by its number. Returns its number in the traversal.
  Index writeVertex(Index vertex, bool atGate) {
    if (numbers_[vertex] != kNone) {
      writer_(kAnyVertex);
      writer_.varint(static_cast<Index>(pointOrder_.size() - 1 - numbers_[vertex]));
      return numbers_[vertex];
    }
    writer_(kNewVertex);
    pointOrder_.push_back(vertex);
    return numbers_[vertex] = border_.addPoint(atGate);
  }

  /// Begins a connected component with this cell.
  void start(Index cell) {
    take(cell);
    Tet tet{};
    for (int slot = 0; slot < 4; ++slot) tet[slot] = writeVertex(cells_[cell][slot], false);
    border_.start(tet);
  }

  /// The cell beyond the gate and its fourth vertex. Both are kNone unless that cell is still to be
  /// coded, and has the gate as a face with the opposite winding.
  std::array<Index, 2> beyondGate() const {
    const CutBorder::Face& gate = border_.gate();
    const Index inner = cellOrder_[gate.cell];
    const auto slot =
        std::ranges::find(cells_[inner], pointOrder_[gate.behind]) - cells_[inner].begin();
    const Index cell = neighbours_[inner][slot];
    if (cell == kNone || taken_[cell] || repeatsVertex(cells_[cell])) return {kNone, kNone};
    const Index a = pointOrder_[gate.vertices[0]];
    const Index b = pointOrder_[gate.vertices[1]];
    const Index c = pointOrder_[gate.vertices[2]];
    for (Index corner = 0; corner < 4; ++corner) {
      const Tri face = oppositeFace(cells_, 4 * cell + corner);
      if (face == Tri{a, c, b} || face == Tri{c, b, a} || face == Tri{b, a, c})
        return {cell, cells_[cell][corner]};
    }
    return {kNone, kNone};
  }

  void encodeGate() {
    const auto [cell, apex] = beyondGate();
    if (cell == kNone) {
      writer_(kNoCell);
      return;
    }
    take(cell);
    for (std::size_t i = 0; numbers_[apex] != kNone && i < kAnyVertex - kFirstCandidate; ++i) {
      const Index candidate = border_.candidate(i);
      if (candidate == kNone) break;
      if (candidate != numbers_[apex]) continue;
      writer_(static_cast<std::uint8_t>(kFirstCandidate + i));
      border_.attach(candidate);
      return;
    }
    border_.attach(writeVertex(apex, true));
  }

  std::span<const Tet> cells_;
  std::vector<Neighbours> neighbours_;
  std::vector<Index> numbers_;  ///< By input point: its number in the traversal, or kNone.
  std::vector<bool> taken_;
  CutBorder border_;
  ByteWriter writer_;
  std::vector<Index> cellOrder_;
  std::vector<Index> pointOrder_;
};

void require(bool sound) {
  if (!sound) throw Error("it is damaged: a patch has a cell that cannot be");
}

}  // namespace

CodedCells encodeCells(std::span<const Tet> cells, std::size_t pointCount) {
  return Encoder(cells, pointCount).run();
}

Traversal decodeCells(ByteReader& reader, std::size_t cellCount, std::size_t pointCount) {
  require(cellCount <= reader.left() && pointCount <= reader.left());
  CutBorder border(cellCount, pointCount);
  const Traversal& traversal = border.traversal();
  const auto nextSymbol = [&] { return std::to_integer<std::uint8_t>(reader.take(1)[0]); };
  const auto vertexOf = [&](std::uint8_t symbol, bool atGate) {
    const auto known = static_cast<Index>(traversal.stencils.size());
    if (symbol == kNewVertex) {
      require(known < pointCount);
      return border.addPoint(atGate);
    }
    require(symbol == kAnyVertex || atGate);
    const Index vertex = symbol == kAnyVertex ? known - 1 - reader.varint()
                                              : border.candidate(symbol - kFirstCandidate);
    require(vertex < known);
    return vertex;
  };
  while (traversal.cells.size() < cellCount) {
    if (!border.nextGate()) {
      Tet tet{};
      for (Index& vertex : tet) vertex = vertexOf(nextSymbol(), false);
      border.start(tet);
    } else if (const std::uint8_t symbol = nextSymbol(); symbol != kNoCell) {
      border.attach(vertexOf(symbol, true));
    }
  }
  require(traversal.stencils.size() == pointCount);
  return std::move(border).release();
}

}  // namespace tetrascope
