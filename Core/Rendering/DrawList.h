#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "Core/Hierarchy/Hierarchy.h"
#include "Core/Mesh/FaceMatcher.h"
#include "Core/Rendering/PreintegrationTable.h"
#include "Core/Rendering/RankClipRegion.h"

namespace tetrascope {

/// A vertex, laid out as the shaders read it.

struct DrawVertex {
  Vec3f position;  ///< In the hierarchy's UnitFrame.
  float value;     ///< For point data, the value as a `PreintegrationTable::position`.
};

/// A cell's attributes, laid out as the shaders read them.
struct DrawTag {
  float value;  ///< For cell data, the value as a `PreintegrationTable::position`.
  float hue;    ///< From 0 to 1, pseudo-random by patch, for showing the patches.
};

/// The cells of a patch or a cut that are not transparent, with the adjacency that sorting needs.
struct DrawList {
  std::vector<DrawVertex> vertices;
  std::vector<Index> vertexIds;  ///< By vertex: its id in the hierarchy.
  std::vector<Tet> cells;
  std::vector<DrawTag> tags;  ///< By cell.
  std::vector<Neighbours> neighbours;
  /// The faces without a neighbour in the list, each as 4 * cell + slot.
  std::vector<Index> openFaces;
};

/// The cells of one patch that have some opacity under `table` and may meet `clipRegion`. Cells
/// with a value that is not finite are left out. With no channel, every cell takes the table's
/// first row.
DrawList shownCells(const Patch& patch, Index patchNumber, const UnitFrame& frame,
                    const std::optional<Channel>& channel, const PreintegrationTable& table,
                    const RankClipRegion& clipRegion = {});

/// Concatenates the lists, and links neighbours across them by matching the open faces' vertex ids.
/// Vertices are not merged.
DrawList join(std::span<const std::shared_ptr<const DrawList>> parts);

}  // namespace tetrascope
