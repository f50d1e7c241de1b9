#include "Core/Rendering/DrawList.h"

#include <algorithm>
#include <utility>

#include "Core/Base/IndicesWhere.h"
#include "Core/Base/Parallel.h"
#include "Core/Mesh/StarMatching.h"
#include "Core/Platform/Memory.h"
#include "Core/Rendering/SharedSums.h"

namespace tetrascope {
namespace {

/// Converts values to positions in the table. NaN and infinity both become NaN, which is not drawn.
std::vector<float> tablePositions(const Array& array, int component,
                                  const PreintegrationTable& table) {
  std::vector<float> positions(array.size());
  parallelEach(positions.size(), [&](std::size_t i) {
    const double value = array.get(i, component);
    positions[i] = std::isfinite(value) ? static_cast<float>(table.position(value))
                                        : std::numeric_limits<float>::quiet_NaN();
  });
  return positions;
}

/// A Colouring's entries for `DrawList::colours`, for all the tuples of its array.
std::vector<Vec3f> coloursOf(const Array& array, const Colouring& colouring) {
  const PreintegrationTable& table = *colouring.table;
  std::vector<Vec3f> colours(array.size());
  for (int part = 0; part < std::ssize(colouring.channels); ++part) {
    const std::vector<float> positions =
        tablePositions(array, colouring.channels[part].component, table);
    parallelEach(colours.size(), [&](std::size_t i) {
      colours[i][part] = colouring.isDirect() && !std::isnan(positions[i])
                             ? static_cast<float>(table.rows()[table.rowAt(positions[i])][0])
                             : positions[i];
    });
  }
  return colours;
}

template <class Item>
std::vector<Item> gathered(const std::vector<Item>& items, std::span<const Index> indices) {
  std::vector<Item> result(indices.size());
  parallelEach(result.size(), [&](std::size_t i) { result[i] = items[indices[i]]; });
  return result;
}

/// A cell array's gradients are those of its means at the vertices.
std::vector<VolumeSum<Vec3f>> gradientsOfUsed(const TetMesh& mesh, const UnitFrame& frame,
                                              const DrawPart& part) {
  std::vector<std::uint8_t> isUsed(mesh.points.size());
  for (const Index vertex : part.used) isUsed[vertex] = 1;
  const std::span<const Index> firstCoincident = part.geometry->firstCoincident(mesh);
  std::vector<float> means;
  if (part.onCells)
    std::ranges::transform(cellValueSums(mesh, frame, part.values, {{}, firstCoincident}),
                           std::back_inserter(means), &VolumeSum<float>::mean);
  return gathered(
      gradientSums(mesh, frame, part.onCells ? means : part.values, {isUsed, firstCoincident}),
      part.used);
}

/// Adds up the gradients of the vertices that parts share. Those all lie on the parts' open faces.
void joinGradients(DrawList& list) {
  std::vector<std::uint8_t> isOpen(list.vertices.size());
  for (const Index face : list.openFaces) {
    for (const Index vertex : oppositeFace(list.cells, face)) isOpen[vertex] = 1;
  }
  SharedSums<Vec3f> shared;
  shared.add(list.vertexIds, isOpen, list.gradients);
  shared.copyTo(list.vertexIds, isOpen, list.gradients);
}

/// Copies the shown cells into the list, with only the vertices that they use.
void copyShown(DrawPart& part) {
  const DrawGeometry& geometry = *part.geometry;
  DrawList& list = part.list;
  std::vector<Index> numbers(geometry.positions.size());
  for (const Index cell : part.shown) {
    for (const Index vertex : geometry.cells[cell]) numbers[vertex] = 1;
  }
  for (Index vertex = 0; vertex < numbers.size(); ++vertex) {
    if (std::exchange(numbers[vertex], static_cast<Index>(list.vertices.size())) == 0) continue;
    list.vertices.push_back({geometry.positions[vertex], part.onCells ? 0 : part.values[vertex]});
    part.used.push_back(vertex);
    if (!geometry.vertexIds.empty()) list.vertexIds.push_back(geometry.vertexIds[vertex]);
  }
  list.cells = largeVector<Tet>(part.shown.size());
  list.cellValues.resize(part.onCells ? part.shown.size() : 0);
  parallelEach(part.shown.size(), [&](std::size_t i) {
    const auto [a, b, c, d] = geometry.cells[part.shown[i]];
    list.cells[i] = {numbers[a], numbers[b], numbers[c], numbers[d]};
    if (part.onCells) list.cellValues[i] = part.values[part.shown[i]];
  });
}

std::vector<Neighbours> neighboursOfShown(const DrawPart& part) {
  const std::vector<Neighbours>* all = part.geometry->neighboursIfReused();
  if (all == nullptr)
    return neighboursByStars(part.list.cells,
                             vertexStars(part.list.cells, part.list.vertices.size()));
  // Each cell's number is stored one place up, so that kNone wraps round to an entry of its own.
  auto numbers = largeVector<Index>(all->size() + 1, kNone);
  parallelEach(part.shown.size(),
               [&](std::size_t i) { numbers[part.shown[i] + 1] = static_cast<Index>(i); });
  auto neighbours = largeVector<Neighbours>(part.shown.size());
  parallelEach(neighbours.size(), [&](std::size_t i) {
    for (int slot = 0; slot < 4; ++slot)
      neighbours[i][slot] = numbers[(*all)[part.shown[i]][slot] + 1];
  });
  return neighbours;
}

}  // namespace

DrawPart shownCells(const TetMesh& mesh, std::shared_ptr<const DrawGeometry> geometry,
                    const UnitFrame& frame, const Appearance& appearance,
                    const ConvexRegion& clipRegion) {
  const std::optional<Channel>& channel = appearance.channel;
  const PreintegrationTable& table = *appearance.table;
  DrawPart part;
  part.geometry = std::move(geometry);
  part.onCells = channel && mesh.arrays[channel->array].association == Association::Cells;
  part.values = channel ? tablePositions(mesh.arrays[channel->array], channel->component, table)
                        : std::vector<float>(mesh.points.size());
  DrawList& list = part.list;
  std::vector<Vec3f> colours;
  if (!appearance.colouring.channels.empty()) {
    const Array& array = mesh.arrays[appearance.colouring.channels[0].array];
    colours = coloursOf(array, appearance.colouring);
    list.hasColoursOnCells = array.association == Association::Cells;
  }
  const auto hasColour = [&](Index cell) {
    const auto [a, b, c, d] = mesh.cells[cell];
    return isFinite(list.hasColoursOnCells ? colours[cell]
                                           : colours[a] + colours[b] + colours[c] + colours[d]);
  };
  part.shown = indicesWhere(mesh.cells.size(), [&](Index cell) {
    const Tet& tet = mesh.cells[cell];
    const auto at = [&](int slot) { return part.values[part.onCells ? cell : tet[slot]]; };
    const float low = std::min(std::min(at(0), at(1)), std::min(at(2), at(3)));
    const float high = std::max(std::max(at(0), at(1)), std::max(at(2), at(3)));
    return appearance.shows(low, high) && !std::isnan(at(0) + at(1) + at(2) + at(3)) &&
           (colours.empty() || hasColour(cell)) &&
           (clipRegion.sides.empty() || clipRegion.mayIntersect(boundingBox(mesh.corners(tet))));
  });
  copyShown(part);
  if (!colours.empty())
    list.colours = gathered(colours, list.hasColoursOnCells ? part.shown : part.used);
  if (appearance.isShaded) list.gradients = gradientsOfUsed(mesh, frame, part);
  list.neighbours = neighboursOfShown(part);
  list.openFaces = indicesWhere(4 * list.cells.size(), [&](Index face) {
    return list.neighbours[face / 4][face % 4] == kNone;
  });
  return part;
}

std::shared_ptr<const DrawList> join(std::span<const std::shared_ptr<const DrawPart>> parts) {
  if (parts.size() == 1) return {parts[0], &parts[0]->list};
  DrawList list;
  std::vector<Index> firstVertex{0};
  std::vector<Index> firstCell{0};
  for (const auto& part : parts) {
    const DrawList& own = part->list;
    checkCellCount(firstCell.back() + own.cells.size());
    for (const Index face : own.openFaces) list.openFaces.push_back(4 * firstCell.back() + face);
    list.colours.insert(list.colours.end(), own.colours.begin(), own.colours.end());
    list.hasColoursOnCells = own.hasColoursOnCells;
    list.gradients.insert(list.gradients.end(), own.gradients.begin(), own.gradients.end());
    firstVertex.push_back(firstVertex.back() + static_cast<Index>(own.vertices.size()));
    firstCell.push_back(firstCell.back() + static_cast<Index>(own.cells.size()));
  }
  list.vertices.resize(firstVertex.back());
  list.vertexIds.resize(firstVertex.back());
  list.cells = largeVector<Tet>(firstCell.back());
  list.cellValues.resize(!parts.empty() && parts[0]->onCells ? firstCell.back() : 0);
  list.neighbours = largeVector<Neighbours>(firstCell.back());
  parallelTasks(parts.size(), [&](std::size_t i) {
    const DrawList& part = parts[i]->list;
    std::ranges::copy(part.vertices, list.vertices.begin() + firstVertex[i]);
    std::ranges::copy(part.vertexIds, list.vertexIds.begin() + firstVertex[i]);
    if (parts[i]->onCells)
      std::ranges::copy(part.cellValues, list.cellValues.begin() + firstCell[i]);
    for (std::size_t cell = 0; cell < part.cells.size(); ++cell) {
      for (int slot = 0; slot < 4; ++slot) {
        const Index neighbour = part.neighbours[cell][slot];
        list.cells[firstCell[i] + cell][slot] = firstVertex[i] + part.cells[cell][slot];
        list.neighbours[firstCell[i] + cell][slot] =
            neighbour == kNone ? kNone : firstCell[i] + neighbour;
      }
    }
  });
  if (!list.gradients.empty()) joinGradients(list);
  matchFaces(list.cells, list.openFaces, list.vertexIds, list.neighbours);
  std::erase_if(list.openFaces,
                [&](Index face) { return list.neighbours[face / 4][face % 4] != kNone; });
  return std::make_shared<const DrawList>(std::move(list));
}

}  // namespace tetrascope
