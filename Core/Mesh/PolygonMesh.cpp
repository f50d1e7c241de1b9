#include "Core/Mesh/PolygonMesh.h"

#include "Core/Base/Renumbering.h"
#include "Core/Mesh/ArrayLayout.h"
#include "Core/Mesh/Dataset/JoinedArrays.h"

namespace tetrascope {
namespace {

constexpr std::uint8_t kPixelCell = 8;
constexpr std::array<std::uint8_t, 4> kQuadraticCells{22, 23, 28, 34};

/// How many of the points that a cell lists are the corners of a polygon; 0 if it is no surface.
/// Curved cells list their corners first.
std::size_t cornerCount(std::uint8_t type, std::size_t listed) {
  constexpr std::uint8_t kPolygon = 7;
  // Each list has the linear, the quadratic, the Lagrange and the Bezier types.
  constexpr std::array<std::uint8_t, 5> kTriangles{5, 22, 34, 69, 76};
  constexpr std::array<std::uint8_t, 7> kQuadrilaterals{kPixelCell, 9, 23, 28, 30, 70, 77};
  if (type == kPolygon) return listed;
  const std::size_t corners =
      3 * std::ranges::count(kTriangles, type) + 4 * std::ranges::count(kQuadrilaterals, type);
  return corners <= listed ? corners : 0;
}

template <class Stream, class Polygons>
void layOut(Stream& stream, Polygons& mesh) {
  layOutArrays(stream, mesh.arrays);
  for (auto& array : mesh.arrays) stream.block(array.bytes);
  stream.block(mesh.points);
  stream.block(mesh.polygons.starts);
  stream.block(mesh.polygons.members);
}

}  // namespace

PolygonMesh polygonsOf(const DataBlock& block) {
  const BlockMesh& mesh = *block.mesh;
  PolygonMesh surface;
  surface.points.resize(mesh.pointCount());
  mesh.copyPositions(surface.points);
  const auto lattice = mesh.lattice(2);
  const std::vector<std::uint8_t> absent = absentCells(block);
  std::vector<Index> cells;
  for (Index cell = 0; cell < mesh.cellCount() && (lattice || !mesh.isStructured()); ++cell) {
    const auto inLattice = lattice ? pointsOfLatticeCell(*lattice, cell) : std::array<Index, 8>{};
    const std::span<const Index> listed = lattice ? inLattice : mesh.cells.points[cell];
    const std::uint8_t type = lattice ? kPixelCell : mesh.cells.types[cell];
    const std::size_t corners = cornerCount(type, listed.size());
    if (corners < 3 || (!absent.empty() && absent[cell] != 0)) continue;
    // A quadratic cell lists the middles of its edges after its corners.
    const bool hasMiddles =
        std::ranges::count(kQuadraticCells, type) > 0 && listed.size() >= 2 * corners;
    for (std::size_t i = 0; i < corners; ++i) {
      surface.polygons.members.push_back(listed[i]);
      if (hasMiddles) surface.polygons.members.push_back(listed[corners + i]);
    }
    surface.polygons.endGroup();
    // A pixel lists its points row by row.
    if (type == kPixelCell)
      std::iter_swap(surface.polygons.members.end() - 1, surface.polygons.members.end() - 2);
    cells.push_back(cell);
  }
  for (const Array& array : block.arrays) {
    const bool isOnPoints = array.association == Association::Points;
    if (array.name == kGhostArray ||
        array.size() < (isOnPoints ? mesh.pointCount() : mesh.cellCount()))
      continue;
    surface.arrays.push_back(array.gather(isOnPoints ? allIndices(mesh.pointCount()) : cells));
  }
  return surface;
}

PolygonMesh extractPolygons(std::span<const Vec3> points, std::span<const Array> arrays,
                            const Groups& polygons, std::span<const Index> chosen) {
  PolygonMesh part;
  Renumbering renumber(chosen.size());
  for (const Index polygon : chosen) {
    for (const Index point : polygons[polygon]) part.polygons.members.push_back(renumber(point));
    part.polygons.endGroup();
  }
  const std::vector<Index> used = std::move(renumber).release();
  for (const Index point : used) part.points.push_back(points[point]);
  for (const Array& array : arrays) {
    if (array.association == Association::Points) part.arrays.push_back(array.gather(used));
  }
  return part;
}

PolygonMesh joinPolygons(std::vector<PolygonMesh> meshes) {
  PolygonMesh whole;
  std::vector<ArrayInfo> infos;
  std::vector<BlockValues> values;
  for (PolygonMesh& mesh : meshes) {
    if (mesh.polygons.size() == 0) continue;
    for (Index& point : mesh.polygons.members) point += static_cast<Index>(whole.points.size());
    for (std::size_t i = 0; i < mesh.polygons.size(); ++i) whole.polygons.add(mesh.polygons[i]);
    whole.points.insert(whole.points.end(), mesh.points.begin(), mesh.points.end());
    for (const ArrayInfo& info : mesh.arrays) joinInfo(infos, info);
    values.push_back({std::move(mesh.arrays), mesh.points.size(), mesh.polygons.size()});
  }
  whole.arrays = joinArrays(std::move(values), std::move(infos));
  return whole;
}

Bytes toBytes(const PolygonMesh& mesh) {
  ByteWriter writer;
  layOut(writer, mesh);
  return std::move(writer).release();
}

PolygonMesh polygonsFromBytes(std::span<const std::byte> bytes) {
  PolygonMesh mesh;
  ByteReader reader(bytes);
  if (!bytes.empty()) layOut(reader, mesh);
  return mesh;
}

}  // namespace tetrascope
