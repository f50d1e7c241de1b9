#pragma once

#include "Core/Mesh/TetMesh.h"
#include "Core/Partition/Communicator.h"

namespace tetrascope {

/// What ties a part of a mesh to the whole.
struct Lineage {
  std::vector<Index> vertexIds;
  std::vector<Index> producers;  ///< For each cell, ascending. Empty for cells of the original.
};

/// A part of a mesh that is worked on at once, by one rank.
struct Brick {
  TetMesh mesh;
  Lineage lineage;
};

/// Calls `visit` with each of a brick's vectors, the ids first.
template <class BrickType, class Visit>
void forEachVector(BrickType& brick, Visit visit) {
  visit(brick.lineage.vertexIds);
  visit(brick.lineage.producers);
  visit(brick.mesh.points);
  visit(brick.mesh.cells);
  for (auto& array : brick.mesh.arrays) visit(array.bytes);
}

/// An empty list stays empty.
template <class T>
std::vector<T> gathered(const std::vector<T>& values, std::span<const Index> numbers) {
  std::vector<T> result(values.empty() ? 0 : numbers.size());
  for (std::size_t i = 0; i < result.size(); ++i) result[i] = values[numbers[i]];
  return result;
}

Brick extractCells(const Brick& brick, std::span<const Index> cells);
void append(Brick& brick, const Brick& other);

/// After appending: makes one point of those with one id, and sorts the cells by their producers.
void join(Brick& brick);

/// A brick with these arrays, and nothing in it.
Brick emptyBrick(std::span<const ArrayInfo> arrays, bool singlePrecision);

/// Sends each cell to its rank. All ranks' bricks must have the same arrays.
Brick migrateCells(const Communicator& comm, Brick brick, std::span<const Index> rankOfCell);

}  // namespace tetrascope
