#include "Core/Storage/PatchCodec.h"

#include <algorithm>

namespace tetrascope {
namespace {

static_assert(sizeof(Vec3) == 24 && sizeof(Vec3f) == 12 && sizeof(Tet) == 16);

bool hasShortIndices(std::size_t pointCount) { return pointCount <= 65536; }

template <class Point, class Corner>
void write(ByteWriter& writer, const TetMesh& mesh) {
  std::vector<Point> points(mesh.points.size());
  std::ranges::transform(mesh.points, points.begin(), &Vec3::as<decltype(Point::x)>);
  std::vector<Corner> corners(4 * mesh.cells.size());
  for (std::size_t i = 0; i < corners.size(); ++i)
    corners[i] = static_cast<Corner>(mesh.cells[i / 4][i % 4]);
  writer.raw(std::as_bytes(std::span(points)));
  writer.raw(std::as_bytes(std::span(corners)));
}

template <class Point, class Corner>
Patch read(std::span<const std::byte> bytes, const PatchInfo& info) {
  const std::size_t cornerCount = std::size_t{4} * info.cellCount;
  if (bytes.size() !=
      info.pointCount * (sizeof(Index) + sizeof(Point)) + cornerCount * sizeof(Corner)) {
    throw Error("it is damaged: a patch has the wrong size");
  }
  Patch patch;
  patch.vertexIds.resize(info.pointCount);
  std::vector<Point> points(info.pointCount);
  std::vector<Corner> corners(cornerCount);
  ByteReader reader(bytes);
  reader.raw(std::as_writable_bytes(std::span(patch.vertexIds)));
  reader.raw(std::as_writable_bytes(std::span(points)));
  reader.raw(std::as_writable_bytes(std::span(corners)));
  if (std::ranges::max(corners) >= info.pointCount ||
      !std::ranges::all_of(points, [](const Point& p) { return isFinite(p); })) {
    throw Error("it is damaged: a patch has a cell or a point that cannot be");
  }
  patch.mesh.points.resize(points.size());
  std::ranges::transform(points, patch.mesh.points.begin(), &Point::template as<double>);
  patch.mesh.cells.resize(info.cellCount);
  for (std::size_t i = 0; i < cornerCount; ++i) patch.mesh.cells[i / 4][i % 4] = corners[i];
  return patch;
}

/// Calls `visit` with a point and a corner of the types that are stored.
template <class Visit>
auto withStoredTypes(bool singlePrecision, std::size_t pointCount, Visit visit) {
  if (hasShortIndices(pointCount))
    return singlePrecision ? visit(Vec3f{}, std::uint16_t{}) : visit(Vec3{}, std::uint16_t{});
  return singlePrecision ? visit(Vec3f{}, Index{}) : visit(Vec3{}, Index{});
}

}  // namespace

Bytes encodeGeometry(const Patch& patch) {
  ByteWriter writer;
  writer.raw(std::as_bytes(std::span(patch.vertexIds)));
  withStoredTypes(patch.mesh.singlePrecision, patch.mesh.points.size(),
                  [&](auto point, auto corner) {
                    write<decltype(point), decltype(corner)>(writer, patch.mesh);
                  });
  return std::move(writer).release();
}

Patch decodeGeometry(std::span<const std::byte> bytes, const PatchInfo& info,
                     bool singlePrecision) {
  Patch patch = withStoredTypes(singlePrecision, info.pointCount, [&](auto point, auto corner) {
    return read<decltype(point), decltype(corner)>(bytes, info);
  });
  patch.mesh.singlePrecision = singlePrecision;
  return patch;
}

}  // namespace tetrascope
