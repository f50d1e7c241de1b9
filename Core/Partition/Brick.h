#pragma once

#include "Core/Mesh/TetMesh.h"
#include "Core/Partition/Communicator.h"

namespace tetrascope {

/// What ties a part of a mesh to the whole mesh, and to the hierarchy that is built from it.
struct Lineage {
  std::vector<Index> vertexIds;  ///< For each point, its id in the whole mesh.
  /// For each cell, the node of the hierarchy's DAG that made it; the cells are sorted by this.
  /// Empty for cells of the original.
  std::vector<Index> producers;
};

/// A part of a mesh that one process has in memory at once: a brick out of core, or a rank's
/// partition.
struct Brick {
  TetMesh mesh;
  Lineage lineage;
};

/// Calls `visit` with each of a brick's vectors, to serialize it. The vertex ids come first, so
/// they can be read without the rest.
template <class BrickType, class Visit>
void forEachVector(BrickType& brick, Visit visit) {
  visit(brick.lineage.vertexIds);
  visit(brick.lineage.producers);
  visit(brick.mesh.points);
  visit(brick.mesh.cells);
  for (auto& array : brick.mesh.arrays) visit(array.bytes);
}

/// The `values` at the indices `numbers`. An empty `values`, as of an optional list, stays empty.
template <class T>
std::vector<T> gathered(const std::vector<T>& values, std::span<const Index> numbers) {
  std::vector<T> result(values.empty() ? 0 : numbers.size());
  for (std::size_t i = 0; i < result.size(); ++i) result[i] = values[numbers[i]];
  return result;
}

Brick extractCells(const Brick& brick, std::span<const Index> cells);

/// Appends a brick with the same arrays. Call `join` after the last one.
void append(Brick& brick, const Brick& other);

/// Merges the points that have the same id, and sorts the cells by their producers.
void join(Brick& brick);

/// A brick with these arrays, and nothing in it.
Brick emptyBrick(std::span<const ArrayInfo> arrays, bool singlePrecision);

/// Sends each cell, with its points and values, to the rank given for it, and returns the joined
/// cells that this rank receives. All ranks' bricks must have the same arrays. This is a collective
/// call.
Brick migrateCells(const Communicator& comm, Brick brick, std::span<const Index> rankOfCell);

}  // namespace tetrascope
