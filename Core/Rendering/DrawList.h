#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "Core/Hierarchy/Hierarchy.h"
#include "Core/Mesh/FaceMatcher.h"
#include "Core/Rendering/PreintegrationTable.h"
#include "Core/Rendering/RankClipRegion.h"

namespace tetrascope {

// These two are laid out as the shaders read them.

struct DrawVertex {
  Vec3f position;  ///< In the hierarchy's UnitFrame.
  float value;     ///< For point data, a position in the transfer table.
};

struct DrawTag {
  float value;  ///< For cell data, a position in the transfer table.
  float hue;    ///< Tells the cell's patch from its neighbours.
};

/// Cells that are not transparent, ready to be sorted and drawn.
struct DrawList {
  std::vector<DrawVertex> vertices;
  std::vector<Index> vertexIds;
  std::vector<Tet> cells;
  std::vector<DrawTag> tags;
  std::vector<Neighbours> neighbours;
  std::vector<Index> openFaces;  ///< Those without a neighbour in the list, as 4 * cell + slot.
};

/// The cells of one patch that `table` shows in a territory. With no channel, it shows all.
DrawList shownCells(const Patch& patch, Index patchNumber, const UnitFrame& frame,
                    const std::optional<Channel>& channel, const PreintegrationTable& table,
                    const RankClipRegion& clipRegion = {});

/// One list of all the parts' cells, with neighbours across the parts' borders.
DrawList join(std::span<const std::shared_ptr<const DrawList>> parts);

}  // namespace tetrascope
