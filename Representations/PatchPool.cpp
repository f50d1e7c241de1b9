#include "Representations/PatchPool.h"

#include "Core/Base/Parallel.h"

namespace tetrascope {

void PatchPool::makeRoom(vtkOpenGLRenderWindow& window, Parts parts) {
  Counts all;
  Counts after = used_;
  for (const auto& part : parts) {
    const auto add = [&](Counts& counts) {
      counts.vertices += part->geometry->positions.size();
      counts.cells += part->geometry->cells.size();
    };
    add(all);
    if (!entries_.contains(part->geometry)) add(after);
  }
  const bool onCells = parts.front()->onCells;
  if (after.vertices <= capacity_.vertices && after.cells <= capacity_.cells && onCells == onCells_)
    return;
  // Half as much again leaves room for the other kind of frame, and for the next cuts. A single
  // mesh is replaced whole.
  const auto withSpare = [&](std::size_t count) {
    return parts.size() > 1 ? count + count / 2 : count;
  };
  const Counts wanted{std::max(capacity_.vertices, withSpare(all.vertices)),
                      std::max(capacity_.cells, withSpare(all.cells))};
  entries_.clear();
  used_ = capacity_ = {};
  positions.reserve(window, wanted.vertices);
  cells.reserve(window, wanted.cells);
  values.reserve(window, onCells ? wanted.cells : wanted.vertices);
  capacity_ = wanted;
  onCells_ = onCells;
}

PatchPool::Entry& PatchPool::entryOf(const std::shared_ptr<const DrawGeometry>& geometry) {
  if (const auto known = entries_.find(geometry); known != entries_.end()) return known->second;
  std::vector<DrawVertex> vertices(geometry->positions.size());
  parallelEach(vertices.size(), [&](std::size_t i) {
    vertices[i] = {geometry->positions[i], geometry->hue};
  });
  std::vector<Tet> corners = geometry->cells;
  parallelEach(corners.size(), [&](std::size_t i) {
    for (Index& corner : corners[i]) corner += static_cast<Index>(used_.vertices);
  });
  positions.write(used_.vertices, vertices);
  cells.write(used_.cells, corners);
  Entry& entry = entries_[geometry] = {used_, {}};
  used_ = {used_.vertices + vertices.size(), used_.cells + corners.size()};
  return entry;
}

/// Writes an item for each vertex or cell of the joined list to its place in the pool.
void PatchPool::scatter(vtkOpenGLRenderWindow& window, Parts parts, bool onCells,
                        const std::function<Vec3f(std::size_t)>& itemOfList, DataTexture& texture) {
  texture.reserve(window, onCells ? capacity_.cells : capacity_.vertices);
  std::size_t next = 0;
  for (const auto& part : parts) {
    const DrawGeometry& geometry = *part->geometry;
    std::vector<Vec3f> items(onCells ? geometry.cells.size() : geometry.positions.size());
    for (const Index number : onCells ? part->shown : part->used)
      items[number] = itemOfList(next++);
    const Counts& first = entryOf(part->geometry).first;
    texture.write(onCells ? first.cells : first.vertices, items);
  }
}

const std::vector<Index>& PatchPool::admit(vtkOpenGLRenderWindow& window,
                                           const VolumeScene::Frame& frame) {
  const Parts parts = frame.parts;
  if (std::ranges::equal(lastParts_, parts, {}, &std::weak_ptr<const DrawPart>::lock))
    return numbers_;
  lastParts_.clear();
  numbers_.clear();
  if (parts.empty()) return numbers_;
  makeRoom(window, parts);
  for (const auto& part : parts) {
    Entry& entry = entryOf(part->geometry);
    if (entry.part.lock() != part)
      values.write(onCells_ ? entry.first.cells : entry.first.vertices, part->values);
    entry.part = part;
    for (const Index cell : part->shown)
      numbers_.push_back(static_cast<Index>(entry.first.cells) + cell);
  }
  const DrawList& list = *frame.list;
  if (!list.colours.empty())
    scatter(
        window, parts, list.hasColoursOnCells, [&](std::size_t i) { return list.colours[i]; },
        colours);
  if (!list.gradients.empty())
    scatter(
        window, parts, false, [&](std::size_t i) { return list.gradients[i].mean(); }, gradients);
  lastParts_.assign(parts.begin(), parts.end());
  return numbers_;
}

void PatchPool::releaseGraphicsResources(vtkWindow* window) {
  for (DataTexture* texture : {&positions, &cells, &values, &colours, &gradients})
    texture->releaseGraphicsResources(window);
  entries_.clear();
  used_ = capacity_ = {};
  lastParts_.clear();
  numbers_.clear();
}

}  // namespace tetrascope
