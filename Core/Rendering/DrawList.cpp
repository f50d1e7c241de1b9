#include "Core/Rendering/DrawList.h"

#include <algorithm>

#include "Core/Base/Parallel.h"

namespace tetrascope {
namespace {

/// Converts values to positions in the table. NaN and infinity both become NaN, which is not drawn.
std::vector<float> tablePositions(const Array& array, int component,
                                  const PreintegrationTable& table) {
  std::vector<float> positions(array.size());
  for (std::size_t i = 0; i < positions.size(); ++i) {
    const double value = array.get(i, component);
    positions[i] = std::isfinite(value) ? static_cast<float>(table.position(value))
                                        : std::numeric_limits<float>::quiet_NaN();
  }
  return positions;
}

void listOpenFaces(DrawList& list) {
  for (Index face = 0; face < 4 * list.cells.size(); ++face) {
    if (list.neighbours[face / 4][face % 4] == kNone) list.openFaces.push_back(face);
  }
}

}  // namespace

DrawList shownCells(const Patch& patch, Index patchNumber, const UnitFrame& frame,
                    const std::optional<Channel>& channel, const PreintegrationTable& table,
                    const RankClipRegion& clipRegion) {
  const TetMesh& mesh = patch.mesh;
  const bool onCells = channel && mesh.arrays[channel->array].association == Association::Cells;
  const std::vector<float> values =
      channel ? tablePositions(mesh.arrays[channel->array], channel->component, table)
              : std::vector<float>(mesh.points.size());
  constexpr int kHues = 1024;
  const float hue = static_cast<float>(mixBits(patchNumber) % kHues) / kHues;

  DrawList list;
  std::vector<Index> numbers(mesh.points.size(), kNone);
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell) {
    Tet tet = mesh.cells[cell];
    const auto at = [&](int slot) { return values[onCells ? cell : tet[slot]]; };
    const float low = std::min(std::min(at(0), at(1)), std::min(at(2), at(3)));
    const float high = std::max(std::max(at(0), at(1)), std::max(at(2), at(3)));
    if (!table.shows(low, high) || std::isnan(at(0) + at(1) + at(2) + at(3))) continue;
    if (!clipRegion.sides.empty() && !clipRegion.mayIntersect(boundingBox(mesh.corners(tet))))
      continue;
    list.tags.push_back({low, hue});
    for (Index& vertex : tet) {
      if (numbers[vertex] == kNone) {
        numbers[vertex] = static_cast<Index>(list.vertices.size());
        list.vertices.push_back(
            {frame.position(mesh.points[vertex]).as<float>(), onCells ? 0 : values[vertex]});
        list.vertexIds.push_back(patch.vertexIds[vertex]);
      }
      vertex = numbers[vertex];
    }
    list.cells.push_back(tet);
  }
  list.neighbours = faceNeighbours(list.cells);
  listOpenFaces(list);
  return list;
}

DrawList join(std::span<const std::shared_ptr<const DrawList>> parts) {
  DrawList list;
  std::vector<Index> firstVertex{0};
  std::vector<Index> firstCell{0};
  for (const auto& part : parts) {
    checkCellCount(firstCell.back() + part->cells.size());
    for (const Index face : part->openFaces) list.openFaces.push_back(4 * firstCell.back() + face);
    firstVertex.push_back(firstVertex.back() + static_cast<Index>(part->vertices.size()));
    firstCell.push_back(firstCell.back() + static_cast<Index>(part->cells.size()));
  }
  list.vertices.resize(firstVertex.back());
  list.vertexIds.resize(firstVertex.back());
  list.cells.resize(firstCell.back());
  list.tags.resize(firstCell.back());
  list.neighbours.resize(firstCell.back());
  parallelTasks(parts.size(), [&](std::size_t i) {
    const DrawList& part = *parts[i];
    std::ranges::copy(part.vertices, list.vertices.begin() + firstVertex[i]);
    std::ranges::copy(part.vertexIds, list.vertexIds.begin() + firstVertex[i]);
    std::ranges::copy(part.tags, list.tags.begin() + firstCell[i]);
    for (std::size_t cell = 0; cell < part.cells.size(); ++cell) {
      for (int slot = 0; slot < 4; ++slot) {
        const Index neighbour = part.neighbours[cell][slot];
        list.cells[firstCell[i] + cell][slot] = firstVertex[i] + part.cells[cell][slot];
        list.neighbours[firstCell[i] + cell][slot] =
            neighbour == kNone ? kNone : firstCell[i] + neighbour;
      }
    }
  });
  matchFaces(list.cells, list.openFaces, list.vertexIds, list.neighbours);
  std::erase_if(list.openFaces,
                [&](Index face) { return list.neighbours[face / 4][face % 4] != kNone; });
  return list;
}

}  // namespace tetrascope
