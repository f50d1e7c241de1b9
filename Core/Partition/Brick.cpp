#include "Core/Partition/Brick.h"

#include "Core/Base/Renumbering.h"
#include "Core/Spatial/CountingSort.h"

namespace tetrascope {
namespace {

void joinByIds(Brick& brick) {
  std::vector<Index>& numbers = brick.lineage.vertexIds;
  Renumbering renumber(numbers.size());
  std::vector<Index> firsts;
  for (Index point = 0; point < numbers.size(); ++point) {
    numbers[point] = renumber(numbers[point]);
    if (numbers[point] == firsts.size()) firsts.push_back(point);
  }
  parallelEach(brick.mesh.cells.size(), [&](std::size_t cell) {
    for (Index& vertex : brick.mesh.cells[cell]) vertex = numbers[vertex];
  });
  selectPoints(brick.mesh, firsts);
  numbers = std::move(renumber).release();
}

void sortByProducers(Brick& brick) {
  std::vector<Index>& producers = brick.lineage.producers;
  if (producers.empty()) return;
  const std::vector<Index> order =
      groupIndices(producers.size(), std::ranges::max(producers) + 1, [&](Index cell) {
        return producers[cell];
      }).members;
  producers = gathered(producers, order);
  brick.mesh.cells = gathered(brick.mesh.cells, order);
  for (Array& array : brick.mesh.arrays) {
    if (array.association == Association::Cells) array = array.gather(order);
  }
}

}  // namespace

Brick extractCells(const Brick& brick, std::span<const Index> cells) {
  std::vector<Index> points;
  TetMesh mesh = extractCells(brick.mesh, cells, &points);
  return {std::move(mesh),
          {gathered(brick.lineage.vertexIds, points), gathered(brick.lineage.producers, cells)}};
}

void append(Brick& brick, const Brick& other) {
  append(brick.mesh, other.mesh);
  auto& [ids, producers] = brick.lineage;
  ids.insert(ids.end(), other.lineage.vertexIds.begin(), other.lineage.vertexIds.end());
  producers.insert(producers.end(), other.lineage.producers.begin(), other.lineage.producers.end());
}

void join(Brick& brick) {
  joinByIds(brick);
  sortByProducers(brick);
}

Brick emptyBrick(std::span<const ArrayInfo> arrays, bool singlePrecision) {
  Brick brick{{{}, {}, {}, singlePrecision}, {}};
  for (const ArrayInfo& array : arrays) brick.mesh.arrays.emplace_back(array, 0);
  return brick;
}

Brick migrateCells(const Communicator& comm, Brick brick, std::span<const Index> rankOfCell) {
  const Groups cells =
      groupIndices(rankOfCell.size(), comm.size(), [&](Index cell) { return rankOfCell[cell]; });
  std::vector<Bytes> messages(comm.size());
  for (Index rank = 0; rank < comm.size(); ++rank) {
    if (cells[rank].empty()) continue;
    ByteWriter writer;
    const Brick part = extractCells(brick, cells[rank]);
    forEachVector(part, [&](const auto& values) { writer.block(values); });
    messages[rank] = std::move(writer).release();
  }
  brick = emptyBrick(brick.mesh.arrayInfos(), brick.mesh.singlePrecision);
  Brick part = brick;
  for (const Bytes& message : comm.allToAllBytes(std::move(messages))) {
    if (message.empty()) continue;
    ByteReader reader(message);
    forEachVector(part, [&](auto& values) { reader.block(values); });
    append(brick, part);
  }
  join(brick);
  return brick;
}

}  // namespace tetrascope
