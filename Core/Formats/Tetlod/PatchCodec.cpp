#include "Core/Formats/Tetlod/PatchCodec.h"

#include <algorithm>

#include "Core/Formats/Tetlod/Prediction.h"

namespace tetrascope {
namespace {

ArrayInfo idInfo() { return {"", Association::Points, ScalarType::UInt32}; }

}  // namespace

std::vector<Bytes> encodePatch(const Patch& patch) {
  const TetMesh& mesh = patch.mesh;
  CodedCells coded = encodeCells(mesh.cells, mesh.points.size());
  std::vector<Vec3> points(coded.pointOrder.size());
  for (std::size_t i = 0; i < points.size(); ++i) points[i] = mesh.points[coded.pointOrder[i]];
  const Predictor predictor(coded.traversal, points);

  std::vector<Bytes> blocks;
  blocks.push_back(std::move(coded.symbols));
  ByteWriter geometry;
  predictor.write(geometry);
  predictor.encode(arrayOf(idInfo(), patch.vertexIds).gather(coded.pointOrder), geometry);
  predictor.encodePositions(points, mesh.singlePrecision, geometry);
  blocks.push_back(std::move(geometry).release());
  for (const Array& array : mesh.arrays) {
    ByteWriter values;
    predictor.encode(
        array.gather(array.association == Association::Points ? coded.pointOrder : coded.cellOrder),
        values);
    blocks.push_back(std::move(values).release());
  }
  return blocks;
}

std::size_t largestBlock(const PatchDirectory& hierarchy, const PatchInfo& patch,
                         std::size_t block) {
  // At worst, a cell has four vertices by number, of 6 bytes each, and four gates with no cell.
  constexpr std::size_t kPerCell = 4 * 6 + 4;
  // A point has a rule, an id and a position. Each of those four components adds one byte for its
  // mode.
  constexpr std::size_t kPerPoint = 1 + sizeof(Index) + sizeof(Vec3);
  if (block < kGeometryBlocks)
    return block == 0 ? kPerCell * patch.cellCount : kPerPoint * patch.pointCount + 4;
  const ArrayInfo& array = hierarchy.arrays[block - kGeometryBlocks];
  return array.components +
         array.tupleBytes() *
             (array.association == Association::Points ? patch.pointCount : patch.cellCount);
}

Patch decodePatch(const PatchDirectory& hierarchy, const PatchInfo& info,
                  std::span<const std::size_t> arrays,
                  const std::function<Bytes(std::size_t)>& blockAt) {
  const Bytes symbols = blockAt(0);
  ByteReader cells(symbols);
  Traversal traversal = decodeCells(cells, info.cellCount, info.pointCount);
  const Bytes points = blockAt(1);
  ByteReader geometry(points);
  const Predictor predictor(traversal, geometry);

  Patch patch{TetMesh{}, tuplesOf<Index>(predictor.decode(idInfo(), geometry))};
  TetMesh& mesh = patch.mesh;
  mesh.singlePrecision = hierarchy.singlePrecision;
  mesh.points = predictor.decodePositions(mesh.singlePrecision, geometry);
  if (std::ranges::max(patch.vertexIds) >= hierarchy.vertexIdCount)
    throw Error("it is damaged: a patch has a point that cannot be");

  for (const ArrayInfo& array : hierarchy.arrays) mesh.arrays.emplace_back(array, 0);
  for (const std::size_t i : arrays) {
    const Bytes values = blockAt(kGeometryBlocks + i);
    ByteReader reader(values);
    mesh.arrays[i] = predictor.decode(hierarchy.arrays[i], reader);
  }
  mesh.cells = std::move(traversal.cells);
  return patch;
}

}  // namespace tetrascope
