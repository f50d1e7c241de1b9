#include "Core/Hierarchy/Vertices/VertexFront.h"

#include <algorithm>

#include "Core/Base/Parallel.h"
#include "Core/Base/Renumbering.h"

namespace tetrascope {
namespace {

FrontMesh coarsestMesh(const VertexTables& tables) {
  FrontMesh mesh(tables.forest, FrontMesh::Start::Roots);
  Index number = tables.fanStarts.back();
  for (const Tet& leaves : tables.coarsestCells)
    mesh.add({mesh.slotsOver(leaves), leaves, number++});
  return mesh;
}

}  // namespace

VertexFront::VertexFront(const VertexTables& tables)
    : tables_(tables), mesh_(coarsestMesh(tables)) {}

void VertexFront::reset() { mesh_ = coarsestMesh(tables_); }

bool VertexFront::refine(Index vertex, std::size_t budget) {
  splits_.clear();
  splitWithForced(vertex, budget);
  if (mesh_.cellCount() <= budget) return true;
  for (; !splits_.empty(); splits_.pop_back()) collapse(splits_.back());
  return false;
}

// In the reverse order of the collapses, no split forces another.
void VertexFront::refineFully(const Progress& progress) {
  const VertexForest& forest = tables_.forest;
  mesh_.reserve(tables_.cellCount());
  for (Index vertex = forest.vertexCount(); vertex-- > forest.leafCount();) {
    if (mesh_.has(vertex)) split(vertex);
    if (vertex % kChunkSize == 0)
      progress.report(1 - forest.updateOf(vertex) / static_cast<double>(forest.updateCount()));
  }
}

Patch VertexFront::patch(Index firstSlot, Index endSlot,
                         std::span<const std::size_t> arrays) const {
  Patch patch;
  std::vector<Index> numbers;
  Renumbering renumber(std::min<std::size_t>(endSlot - firstSlot, mesh_.cellCount() / 4));
  mesh_.forEachSlot(firstSlot, endSlot, [&](Index slot) {
    for (const Index corner : mesh_.star(slot)) {
      if (corner % 4 != 0) continue;
      const auto& [slots, leaves, number] = mesh_.cellOf(corner);
      patch.mesh.cells.push_back(
          {renumber(slots[0]), renumber(slots[1]), renumber(slots[2]), renumber(slots[3])});
      numbers.push_back(number);
    }
  });
  patch.vertexIds = std::move(renumber).release();
  std::vector<Index> points;
  for (const Index slot : patch.vertexIds) {
    points.push_back(tables_.pointOf(mesh_.vertexAt(slot)));
    patch.mesh.points.push_back(tables_.points[points.back()]);
  }
  for (const ArrayInfo& info : tables_.arrays) patch.mesh.arrays.emplace_back(info, 0);
  for (const std::size_t i : arrays) {
    const Array& array = tables_.arrays[i];
    patch.mesh.arrays[i] =
        array.gather(array.association == Association::Points ? points : numbers);
  }
  return patch;
}

}  // namespace tetrascope
