#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "Core/Rendering/DrawGeometry.h"
#include "Core/Rendering/PreintegrationTable.h"
#include "Core/Rendering/RankClipRegion.h"

namespace tetrascope {

struct DrawVertex {
  Vec3f position;  ///< In the scene's UnitFrame.
  float value;     ///< For point data, the value as a `PreintegrationTable::position`.
};

/// The cells of a patch or a cut that are not transparent, with the adjacency that sorting needs.
struct DrawList {
  std::vector<DrawVertex> vertices;
  std::vector<Index> vertexIds;  ///< By vertex: its id in the hierarchy, if there is one.
  std::vector<Tet> cells;
  std::vector<float> cellValues;  ///< For cell data, each value as a position in the table.
  std::vector<Neighbours> neighbours;
  /// The faces without a neighbour in the list, each as 4 * cell + slot.
  std::vector<Index> openFaces;
};

/// A patch, prepared for one channel and one transfer function. A GPU holds its `geometry` and its
/// `values` apart, and the processor sorts its `list`.
struct DrawPart {
  std::shared_ptr<const DrawGeometry> geometry;
  bool onCells = false;
  std::vector<float> values;  ///< For each of the geometry's vertices or cells, as in the list.
  DrawList list;
  std::vector<Index> shown;  ///< For each cell of the list, its number in the geometry.
};

/// Lists the cells of one patch that have some opacity under `table` and may meet `clipRegion`.
/// Cells with a value that is not finite are left out. With no channel, every cell takes the
/// table's first row. `geometry` must be that of `mesh`.
DrawPart shownCells(const TetMesh& mesh, std::shared_ptr<const DrawGeometry> geometry,
                    const std::optional<Channel>& channel, const PreintegrationTable& table,
                    const RankClipRegion& clipRegion = {});

/// Concatenates the parts' lists, and links neighbours across them by matching the open faces'
/// vertex ids. Vertices are not merged.
std::shared_ptr<const DrawList> join(std::span<const std::shared_ptr<const DrawPart>> parts);

}  // namespace tetrascope
