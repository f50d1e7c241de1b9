#include "Core/Storage/PatchCodec.h"

#include <algorithm>

#include "Core/Storage/Prediction.h"

namespace tetrascope {
namespace {

static_assert(sizeof(Vec3) == 24 && sizeof(Vec3f) == 12);

ArrayInfo idInfo() { return {"", Association::Points, ScalarType::UInt32}; }

ArrayInfo placeInfo(bool singlePrecision) {
  return {"", Association::Points, singlePrecision ? ScalarType::Float32 : ScalarType::Float64, 3};
}

template <class T>
Array arrayOf(const ArrayInfo& info, const std::vector<T>& tuples) {
  Array array(info, tuples.size());
  std::memcpy(array.bytes.data(), tuples.data(), array.bytes.size());
  return array;
}

template <class T>
std::vector<T> tuplesOf(const Array& array) {
  std::vector<T> tuples(array.size());
  std::ranges::copy(array.bytes, std::as_writable_bytes(std::span(tuples)).begin());
  return tuples;
}

template <class To, class From>
std::vector<Vector<To>> converted(const std::vector<Vector<From>>& points) {
  std::vector<Vector<To>> result(points.size());
  std::ranges::transform(points, result.begin(), &Vector<From>::template as<To>);
  return result;
}

}  // namespace

std::vector<Bytes> encodePatch(const Patch& patch) {
  const TetMesh& mesh = patch.mesh;
  CodedCells coded = encodeCells(mesh.cells, mesh.points.size());
  std::vector<Vec3> points(coded.pointOrder.size());
  for (std::size_t i = 0; i < points.size(); ++i) points[i] = mesh.points[coded.pointOrder[i]];
  const Predictor predictor(coded.growth, points);

  std::vector<Bytes> blocks;
  blocks.push_back(std::move(coded.symbols));
  ByteWriter geometry;
  predictor.write(geometry);
  predictor.encode(arrayOf(idInfo(), patch.vertexIds).gather(coded.pointOrder), geometry);
  const ArrayInfo places = placeInfo(mesh.singlePrecision);
  predictor.encode(
      mesh.singlePrecision ? arrayOf(places, converted<float>(points)) : arrayOf(places, points),
      geometry);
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

std::size_t largestBlock(const HierarchyInfo& hierarchy, const PatchInfo& patch,
                         std::size_t block) {
  constexpr std::size_t kPerCell =
      4 * 6 + 4;  // four vertices by number, and four faces with no cell
  constexpr std::size_t kPerPoint = 1 + sizeof(Index) + sizeof(Vec3);
  if (block < kGeometryBlocks)
    return block == 0 ? kPerCell * patch.cellCount : kPerPoint * patch.pointCount + 4;
  const ArrayInfo& array = hierarchy.arrays[block - kGeometryBlocks];
  return array.components +
         array.tupleBytes() *
             (array.association == Association::Points ? patch.pointCount : patch.cellCount);
}

Patch decodePatch(const HierarchyInfo& hierarchy, const PatchInfo& info,
                  std::span<const std::size_t> arrays,
                  const std::function<Bytes(std::size_t)>& blockAt) {
  const Bytes symbols = blockAt(0);
  ByteReader cells(symbols);
  Growth growth = decodeCells(cells, info.cellCount, info.pointCount);
  const Bytes points = blockAt(1);
  ByteReader geometry(points);
  const Predictor predictor(growth, geometry);

  Patch patch{{}, tuplesOf<Index>(predictor.decode(idInfo(), geometry))};
  TetMesh& mesh = patch.mesh;
  mesh.singlePrecision = hierarchy.singlePrecision;
  const Array places = predictor.decode(placeInfo(mesh.singlePrecision), geometry);
  mesh.points =
      mesh.singlePrecision ? converted<double>(tuplesOf<Vec3f>(places)) : tuplesOf<Vec3>(places);
  if (std::ranges::max(patch.vertexIds) >= hierarchy.vertexIdCount ||
      !std::ranges::all_of(mesh.points, [](const Vec3& p) { return isFinite(p); }))
    throw Error("it is damaged: a patch has a point that cannot be");

  for (const ArrayInfo& array : hierarchy.arrays) mesh.arrays.emplace_back(array, 0);
  for (const std::size_t i : arrays) {
    const Bytes values = blockAt(kGeometryBlocks + i);
    ByteReader reader(values);
    mesh.arrays[i] = predictor.decode(hierarchy.arrays[i], reader);
  }
  mesh.cells = std::move(growth.cells);
  return patch;
}

}  // namespace tetrascope
