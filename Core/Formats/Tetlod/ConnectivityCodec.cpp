#include "Core/Formats/Tetlod/ConnectivityCodec.h"

#include "Core/Formats/Tetlod/CutBorder.h"
#include "Core/Mesh/FaceMatcher.h"

namespace tetrascope {
namespace {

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
        front_(cells.size(), pointCount) {}

  CodedCells run() && {
    for (Index cell = 0; cell < cells_.size(); ++cell) {
      if (taken_[cell]) continue;
      start(cell);
      while (cellOrder_.size() < cells_.size() && front_.nextGate()) passGate();
    }
    return {std::move(writer_).release(), std::move(front_).release(), std::move(cellOrder_),
            std::move(pointOrder_)};
  }

 private:
  void take(Index cell) {
    taken_[cell] = true;
    cellOrder_.push_back(cell);
  }

  /// Writes a vertex as new, or by its number.
  Index name(Index vertex, bool atGate) {
    if (numbers_[vertex] != kNone) {
      writer_(kAnyVertex);
      writer_.varint(static_cast<Index>(pointOrder_.size() - 1 - numbers_[vertex]));
      return numbers_[vertex];
    }
    writer_(kNewVertex);
    pointOrder_.push_back(vertex);
    return numbers_[vertex] = front_.addPoint(atGate);
  }

  void start(Index cell) {
    take(cell);
    Tet tet{};
    for (int slot = 0; slot < 4; ++slot) tet[slot] = name(cells_[cell][slot], false);
    front_.start(tet);
  }

  /// The cell beyond the gate and its fourth vertex, if there is one that faces the right way.
  std::array<Index, 2> beyondGate() const {
    const CutBorder::Face& gate = front_.gate();
    const Index own = cellOrder_[gate.cell];
    const auto slot =
        std::ranges::find(cells_[own], pointOrder_[gate.behind]) - cells_[own].begin();
    const Index cell = neighbours_[own][slot];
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

  void passGate() {
    const auto [cell, apex] = beyondGate();
    if (cell == kNone) {
      writer_(kNoCell);
      return;
    }
    take(cell);
    for (std::size_t i = 0; numbers_[apex] != kNone && i < kAnyVertex - kFirstCandidate; ++i) {
      const Index candidate = front_.candidate(i);
      if (candidate == kNone) break;
      if (candidate != numbers_[apex]) continue;
      writer_(static_cast<std::uint8_t>(kFirstCandidate + i));
      front_.attach(candidate);
      return;
    }
    front_.attach(name(apex, true));
  }

  std::span<const Tet> cells_;
  std::vector<Neighbours> neighbours_;
  std::vector<Index> numbers_;
  std::vector<bool> taken_;
  CutBorder front_;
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
  CutBorder front(cellCount, pointCount);
  const Traversal& traversal = front.traversal();
  const auto nextSymbol = [&] { return std::to_integer<std::uint8_t>(reader.take(1)[0]); };
  const auto vertexOf = [&](std::uint8_t symbol, bool atGate) {
    const auto known = static_cast<Index>(traversal.stencils.size());
    if (symbol == kNewVertex) {
      require(known < pointCount);
      return front.addPoint(atGate);
    }
    require(symbol == kAnyVertex || atGate);
    const Index vertex = symbol == kAnyVertex ? known - 1 - reader.varint()
                                              : front.candidate(symbol - kFirstCandidate);
    require(vertex < known);
    return vertex;
  };
  while (traversal.cells.size() < cellCount) {
    if (!front.nextGate()) {
      Tet tet{};
      for (Index& vertex : tet) vertex = vertexOf(nextSymbol(), false);
      front.start(tet);
    } else if (const std::uint8_t symbol = nextSymbol(); symbol != kNoCell) {
      front.attach(vertexOf(symbol, true));
    }
  }
  require(traversal.stencils.size() == pointCount);
  return std::move(front).release();
}

}  // namespace tetrascope
