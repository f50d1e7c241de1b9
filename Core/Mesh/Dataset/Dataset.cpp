#include "Core/Mesh/Dataset/Dataset.h"

#include <algorithm>
#include <cstring>

#include "Core/Base/Parallel.h"
#include "Core/Mesh/ScalarTypes.h"

namespace tetrascope {
namespace {

/// The ghost flags for a duplicate, a refined and a hidden cell, and that for a hidden point.
constexpr std::byte kAbsentCellFlags{1 | 8 | 32};
constexpr std::byte kHiddenPointFlag{2};

std::size_t pointsAlong(const BlockMesh& mesh, std::size_t axis) {
  return std::max<std::int64_t>(
      0, std::int64_t{mesh.extent[2 * axis + 1]} - mesh.extent[2 * axis] + 1);
}

Vec3 positionInGrid(const BlockMesh& mesh, std::size_t point) {
  const std::array<std::size_t, 3> index{point % pointsAlong(mesh, 0),
                                         point / pointsAlong(mesh, 0) % pointsAlong(mesh, 1),
                                         point / pointsAlong(mesh, 0) / pointsAlong(mesh, 1)};
  Vec3 position;
  for (int row = 0; row < 3; ++row) {
    if (mesh.kind == BlockKind::Rectilinear) {
      position[row] = mesh.coordinates[row].get(index[row], 0);
      continue;
    }
    for (std::size_t axis = 0; axis < 3; ++axis)
      position[row] += mesh.direction[std::size_t{3} * row + axis] * mesh.spacing[axis] *
                       (static_cast<double>(index[axis]) + mesh.extent[2 * axis]);
    position[row] += mesh.origin[row];
  }
  return position;
}

std::span<const std::byte> flagsOn(Association association, const DataBlock& block) {
  for (const Array& array : block.arrays) {
    if (array.name == kGhostArray && array.association == association && array.tupleBytes() == 1)
      return array.bytes;
  }
  return {};
}

}  // namespace

std::optional<CellShape> shapeOf(std::uint8_t cellType) {
  switch (cellType) {
    case kTetraCell: return CellShape::Tetrahedron;
    case kPyramidCell: return CellShape::Pyramid;
    case kWedgeCell: return CellShape::Wedge;
    case kVoxelCell:
    case kHexahedronCell: return CellShape::Hexahedron;
    case kPolyhedronCell: return CellShape::Polyhedron;
    default: return {};
  }
}

std::size_t BlockMesh::pointCount() const {
  if (isStructured()) return pointsAlong(*this, 0) * pointsAlong(*this, 1) * pointsAlong(*this, 2);
  return coordinates.empty() ? 0 : coordinates[0].size();
}

std::size_t BlockMesh::cellCount() const {
  if (!isStructured()) return cells.types.size();
  std::size_t count = pointCount() > 0 ? 1 : 0;
  for (std::size_t axis = 0; axis < 3; ++axis)
    count *= std::max<std::size_t>(2, pointsAlong(*this, axis)) - 1;
  return count;
}

bool BlockMesh::hasAllCoordinates() const {
  if (kind == BlockKind::Image) return coordinates.empty();
  if (kind != BlockKind::Rectilinear)
    return coordinates.empty() ? pointCount() == 0
                               : coordinates.size() == 1 && coordinates[0].components == 3 &&
                                     coordinates[0].size() >= pointCount();
  bool hasAll = coordinates.size() == 3;
  for (std::size_t axis = 0; hasAll && axis < 3; ++axis)
    hasAll = pointCount() == 0 || coordinates[axis].size() >= pointsAlong(*this, axis);
  return hasAll;
}

bool BlockMesh::isSinglePrecision() const {
  return coordinates.size() == 1 && coordinates[0].type == ScalarType::Float32;
}

std::optional<Lattice> BlockMesh::lattice(int dimensions) const {
  if (!isStructured() || pointCount() == 0) return {};
  Lattice size{};
  for (std::size_t axis = 0; axis < 3; ++axis)
    size[axis] = static_cast<int>(pointsAlong(*this, axis));
  std::stable_partition(size.begin(), size.end(), [](int count) { return count > 1; });
  if (3 - std::ranges::count(size, 1) != dimensions) return {};
  return size;
}

void BlockMesh::copyPositions(std::span<Vec3> positions) const {
  if (positions.empty()) return;
  if (coordinates.size() != 1) {
    parallelEach(positions.size(), [&](std::size_t i) { positions[i] = positionInGrid(*this, i); });
    return;
  }
  withScalarType(coordinates[0].type, [&]<class T>(T /*tag*/) {
    parallelEach(positions.size(), [&](std::size_t i) {
      std::array<T, 3> p{};
      std::memcpy(p.data(), &coordinates[0].bytes[i * sizeof(p)], sizeof(p));
      positions[i] = {static_cast<double>(p[0]), static_cast<double>(p[1]),
                      static_cast<double>(p[2])};
    });
  });
}

std::array<Index, 8> pointsOfLatticeCell(const Lattice& size, std::size_t cell) {
  const auto row = static_cast<Index>(size[0]);
  const auto layer = row * static_cast<Index>(size[1]);
  const auto rows = static_cast<Index>(cell) / (row - 1);
  const Index first = static_cast<Index>(cell) + rows + rows / (size[1] - 1) * row;
  return {first,         first + 1,         first + row,         first + row + 1,
          first + layer, first + layer + 1, first + layer + row, first + layer + row + 1};
}

std::vector<std::uint8_t> absentCells(const DataBlock& block) {
  const auto ofCells = flagsOn(Association::Cells, block);
  const auto ofPoints = flagsOn(Association::Points, block);
  if (ofCells.empty() && ofPoints.empty()) return {};
  const auto isHidden = [&](Index point) {
    return point < ofPoints.size() && (ofPoints[point] & kHiddenPointFlag) != std::byte{};
  };
  const BlockMesh& mesh = *block.mesh;
  const auto lattice = mesh.lattice(3) ? mesh.lattice(3) : mesh.lattice(2);
  const std::size_t corners = mesh.lattice(3) ? 8 : 4;
  const auto hasHiddenCorner = [&](std::size_t cell) {
    const std::array<Index, 8> points = pointsOfLatticeCell(*lattice, cell);
    return std::ranges::any_of(std::span(points).first(corners), isHidden);
  };
  std::vector<std::uint8_t> absent(mesh.cellCount());
  parallelEach(absent.size(), [&](std::size_t cell) {
    absent[cell] = std::uint8_t{
        (cell < ofCells.size() && (ofCells[cell] & kAbsentCellFlags) != std::byte{}) ||
        (lattice && hasHiddenCorner(cell)) ||
        (!mesh.isStructured() && std::ranges::any_of(mesh.cells.points[cell], isHidden))};
  });
  return absent;
}

CellCounts countCells(const DataBlock& block) {
  const BlockMesh& mesh = *block.mesh;
  const std::vector<std::uint8_t> absent = absentCells(block);
  if (mesh.isStructured()) {
    const std::size_t present = mesh.cellCount() - std::ranges::count(absent, 1);
    return mesh.lattice(3) ? CellCounts{present, 0} : CellCounts{0, present};
  }
  CellCounts counts;
  const std::vector<std::uint8_t>& types = mesh.cells.types;
  // Cells come in long runs of one type, which are counted at once.
  for (auto first = types.begin(), end = first; first != types.end(); first = end) {
    end = std::find_if(first, types.end(), [&](std::uint8_t type) { return type != *first; });
    if (*first == kEmptyCell) continue;
    const bool isVolume =
        shapeOf(*first) || std::ranges::binary_search(mesh.cells.substituted,
                                                      static_cast<Index>(first - types.begin()));
    (isVolume ? counts.volume : counts.others) +=
        absent.empty() ? end - first
                       : std::count(absent.begin() + (first - types.begin()),
                                    absent.begin() + (end - types.begin()), 0);
  }
  return counts;
}

}  // namespace tetrascope
