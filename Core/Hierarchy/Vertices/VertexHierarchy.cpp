#include "Core/Hierarchy/Vertices/VertexHierarchy.h"

#include "Core/Hierarchy/Vertices/HalfEdgeFront.h"
#include "Core/Hierarchy/Vertices/PredictiveFront.h"
#include "Core/Hierarchy/Vertices/VertexCut.h"

namespace tetrascope {

VertexHierarchy::VertexHierarchy(HierarchyInfo info, VertexTables tables, std::vector<Tet> cells)
    : Hierarchy(std::move(info)), tables_(std::move(tables)) {
  box_ = boundingBox(tables_.points);
  if (model == Model::HalfEdge) cells_ = cells.empty() ? originalCells() : std::move(cells);
}

std::vector<Tet> VertexHierarchy::originalCells(const Progress& progress) const {
  if (!cells_.empty()) return cells_;
  PredictiveFront front(tables_);
  front.refineFully(progress);
  const FrontMesh& mesh = front.mesh();
  std::vector<Tet> cells(mesh.cellCount());
  for (Index corner = 0; corner < 4 * cells.size(); corner += 4)
    cells[mesh.cellOf(corner).number] = mesh.cellOf(corner).leaves;
  return cells;
}

void VertexHierarchy::forEachOriginalPiece(std::size_t /*cells*/,
                                           const std::function<void(TetMesh)>& take,
                                           const Progress& progress) const {
  TetMesh mesh{tables_.points, originalCells(progress), tables_.arrays, singlePrecision};
  selectPoints(mesh, allIndices(tables_.forest.leafCount()));
  take(std::move(mesh));
}

std::unique_ptr<VertexFront> VertexHierarchy::newFront() const {
  if (model == Model::HalfEdge) return std::make_unique<HalfEdgeFront>(tables_, cells_);
  return std::make_unique<PredictiveFront>(tables_);
}

std::vector<Vec3> VertexHierarchy::densitySamples() const {
  const Index leaves = tables_.forest.leafCount();
  std::vector<Vec3> points;
  for (std::size_t leaf = 0; leaf < leaves; leaf += 1 + leaves / kDensitySampleCount)
    points.push_back(tables_.points[leaf]);
  return points;
}

std::unique_ptr<Cut> VertexHierarchy::newModelCut() const { return newVertexCut(*this); }

Array VertexHierarchy::valueSample(std::size_t array) const {
  const Array& all = tables_.arrays[array];
  return all.association == Association::Cells ? all
                                               : all.gather(allIndices(tables_.forest.leafCount()));
}

}  // namespace tetrascope
