#include "Core/Formats/Tetlod/VertexCodec.h"

#include <algorithm>

#include "Core/Base/Parallel.h"
#include "Core/Formats/Tetlod/Prediction.h"
#include "Core/Hierarchy/Vertices/FanCoder.h"

namespace tetrascope {
namespace {

void require(bool sound, const char* part) {
  if (!sound) throw Error(std::string("it is damaged: it has an impossible ") + part);
}

/// Writes byte planes, which compress better: the first byte of every item, then the second, and so
/// on.
template <class T>
void writePlanes(ByteWriter& writer, const std::vector<T>& items) {
  const auto bytes = std::as_bytes(std::span(items));
  Bytes planes(bytes.size());
  for (std::size_t i = 0; i < bytes.size(); ++i)
    planes[i % sizeof(T) * items.size() + i / sizeof(T)] = bytes[i];
  writer.raw(planes);
}

template <class T>
std::vector<T> readPlanes(ByteReader& reader, std::size_t count) {
  const auto planes = reader.take(count * sizeof(T));
  std::vector<T> items(count);
  const auto bytes = std::as_writable_bytes(std::span(items));
  for (std::size_t i = 0; i < bytes.size(); ++i)
    bytes[i] = planes[i % sizeof(T) * count + i / sizeof(T)];
  return items;
}

void writeSizes(ByteWriter& writer, std::span<const Index> starts) {
  for (std::size_t i = 1; i < starts.size(); ++i) writer.varint(starts[i] - starts[i - 1]);
}

std::vector<Index> readSizes(ByteReader& reader, std::size_t count) {
  std::vector<Index> starts{0};
  while (starts.size() <= count) {
    const Index size = reader.varint();
    require(size < kNone - starts.back(), "size");
    starts.push_back(starts.back() + size);
  }
  return starts;
}

/// Reads numbers that must be finite and not negative.
std::vector<BFloat16> readMeasureValues(ByteReader& reader, std::size_t count) {
  auto amounts = readPlanes<BFloat16>(reader, count);
  constexpr std::uint16_t kInfinite = 0x7F80;
  require(std::ranges::all_of(amounts, [](BFloat16 amount) { return amount.bits < kInfinite; }),
          "measure");
  return amounts;
}

/// The stencils for Predictor. A leaf is predicted from the four leaves before it, any other vertex
/// from its children, and a cell from the cell before it.
Traversal traversalOf(const VertexForest& forest, std::size_t points, std::size_t cells) {
  Traversal traversal;
  for (Index vertex = 0; vertex < points; ++vertex) {
    const auto before = [&](Index steps) { return vertex - std::min(vertex, steps); };
    const bool isLeaf = forest.isLeaf(vertex);
    const Index first = isLeaf ? before(1) : forest[vertex].left;
    traversal.stencils.push_back(isLeaf ? Tet{first, before(2), before(3), before(4)}
                                        : Tet{first, forest[vertex].right, first, first});
  }
  for (Index cell = 0; cell < cells; ++cell) traversal.parents.push_back(cell - std::min(cell, 1U));
  return traversal;
}

void readForest(ByteReader reader, VertexTables& tables) {
  Index leaves = 0;
  Index updates = 0;
  reader(leaves, updates);
  require(updates < leaves && leaves < kNone / 2, "number of vertices");
  tables.onSurface = readPlanes<std::uint8_t>(reader, leaves);
  std::vector<Index> removed = readPlanes<Index>(reader, updates);
  std::partial_sum(removed.begin(), removed.end(), removed.begin());
  tables.forest = VertexForest(leaves, removed);
}

void readCodes(ByteReader reader, FanCodes& codes) {
  codes.probabilities = readPlanes<Probability>(reader, FanCoder::kContextCount);
  require(std::ranges::min(codes.probabilities) > 0 &&
              std::ranges::max(codes.probabilities) < 1 << kProbabilityBits,
          "chance");
  codes.bits.size = codes.starts.back();
  codes.bits.bytes = readPlanes<std::uint8_t>(reader, (codes.bits.size + 7) / 8);
}

/// A cell may repeat a vertex only if none of its vertices is ever split.
void readCoarsestCells(ByteReader reader, VertexTables& tables) {
  Index count = 0;
  reader(count);
  tables.coarsestCells = readPlanes<Tet>(reader, count);
  require(count > 0 && tables.cellCount() <= kMaxTetrahedra, "number of cells");
  const FrontMesh mesh(tables.forest, FrontMesh::Start::Roots);
  for (const Tet& leaves : tables.coarsestCells) {
    require(std::ranges::max(leaves) < tables.forest.leafCount(), "cell");
    const Tet slots = mesh.slotsOver(leaves);
    const auto isLeaf = [&](Index slot) { return mesh.vertexAt(slot) == slot; };
    require(!repeatsVertex(slots) || std::ranges::all_of(slots, isLeaf), "cell");
  }
}

void readMeasures(ByteReader reader, const HierarchyInfo& info, VertexTables& tables) {
  const std::size_t count = tables.forest.updateCount();
  UpdateMeasures& measures = tables.measures;
  measures.radii = readMeasureValues(reader, count);
  measures.drifts = readMeasureValues(reader, count);
  for (const ArrayInfo& array : info.arrays)
    measures.errors.push_back(readMeasureValues(reader, array.dictionary.empty() ? count : 0));
  for (const Channel& channel : info.channels)
    require(measures.errors[channel.array].size() == count, "channel");
}

}  // namespace

std::vector<Bytes> encodeVertexTables(const VertexTables& tables, bool singlePrecision) {
  const VertexForest& forest = tables.forest;
  std::vector<ByteWriter> writers(kVertexBlocks + tables.arrays.size());
  std::vector<Index> removed;
  for (Index vertex = forest.leafCount(); vertex < forest.vertexCount(); ++vertex)
    removed.push_back(forest.removedSlot(vertex));
  std::adjacent_difference(removed.begin(), removed.end(), removed.begin());
  writers[0](forest.leafCount(), static_cast<Index>(removed.size()));
  writePlanes(writers[0], tables.onSurface);
  writePlanes(writers[0], removed);
  writeSizes(writers[1], tables.fanStarts);
  writeSizes(writers[1], tables.codes.starts);
  writePlanes(writers[2], tables.codes.probabilities);
  writePlanes(writers[2], tables.codes.bits.bytes);
  writers[3](static_cast<Index>(tables.coarsestCells.size()));
  writePlanes(writers[3], tables.coarsestCells);
  writePlanes(writers[4], tables.measures.radii);
  writePlanes(writers[4], tables.measures.drifts);
  for (const auto& errors : tables.measures.errors) writePlanes(writers[4], errors);

  const Traversal traversal = traversalOf(forest, tables.points.size(), tables.cellCount());
  const Predictor predictor(traversal, tables.points);
  predictor.write(writers[5]);
  predictor.encodePositions(tables.points, singlePrecision, writers[5]);
  parallelTasks(tables.arrays.size(), [&](std::size_t i) {
    predictor.encode(tables.arrays[i], writers[kVertexBlocks + i]);
  });
  std::vector<Bytes> blocks;
  blocks.reserve(writers.size());
  for (ByteWriter& writer : writers) blocks.push_back(std::move(writer).release());
  return blocks;
}

VertexTables decodeVertexTables(const HierarchyInfo& info,
                                const std::function<Bytes(std::size_t)>& blockAt) {
  // A limit on the mean size of the fans, so that a damaged file cannot claim absurdly many cells.
  constexpr Index kLargestFan = 255;
  VertexTables tables;
  readForest(ByteReader(blockAt(0)), tables);
  const VertexForest& forest = tables.forest;
  const Bytes sizes = blockAt(1);
  ByteReader sizeReader(sizes);
  tables.fanStarts = readSizes(sizeReader, forest.updateCount());
  require(tables.fanStarts.back() <= kLargestFan * forest.updateCount(), "number of cells");
  tables.codes.starts = readSizes(sizeReader, forest.updateCount());
  readCodes(ByteReader(blockAt(2)), tables.codes);
  readCoarsestCells(ByteReader(blockAt(3)), tables);
  readMeasures(ByteReader(blockAt(4)), info, tables);

  const Index points = info.model == Model::HalfEdge ? forest.leafCount() : forest.vertexCount();
  const Traversal traversal = traversalOf(forest, points, tables.cellCount());
  const Bytes positions = blockAt(5);
  ByteReader positionReader(positions);
  const Predictor predictor(traversal, positionReader);
  tables.points = predictor.decodePositions(info.singlePrecision, positionReader);
  for (std::size_t i = 0; i < info.arrays.size(); ++i) {
    const Bytes values = blockAt(kVertexBlocks + i);
    ByteReader reader(values);
    tables.arrays.push_back(predictor.decode(info.arrays[i], reader));
  }
  return tables;
}

}  // namespace tetrascope
