#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "Core/Mesh/VertexGradients.h"
#include "Core/Rendering/Appearance.h"
#include "Core/Rendering/ConvexRegion.h"
#include "Core/Rendering/DrawGeometry.h"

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
  /// For a Colouring, by vertex or by cell: red, green and blue, or as x a position in its table.
  std::vector<Vec3f> colours;
  bool hasColoursOnCells = false;
  std::vector<VolumeSum<Vec3f>> gradients;  ///< For shading, by vertex.
  std::vector<Neighbours> neighbours;
  /// The faces without a neighbour in the list, each as 4 * cell + slot.
  std::vector<Index> openFaces;
};

/// A patch, prepared for one Appearance. A GPU holds its `geometry` and its
/// `values` apart, and the processor sorts its `list`.
struct DrawPart {
  std::shared_ptr<const DrawGeometry> geometry;
  bool onCells = false;
  std::vector<float> values;  ///< For each of the geometry's vertices or cells, as in the list.
  DrawList list;
  std::vector<Index> shown;  ///< For each cell of the list, its number in the geometry.
  std::vector<Index> used;   ///< The same for each vertex.
};

/// Lists the cells of one patch that the appearance shows, and that may meet `clipRegion`. Cells
/// with a value that is not finite are left out. `geometry` must be that of `mesh`, in `frame`.
DrawPart shownCells(const TetMesh& mesh, std::shared_ptr<const DrawGeometry> geometry,
                    const UnitFrame& frame, const Appearance& appearance,
                    const ConvexRegion& clipRegion);

/// Concatenates the parts' lists, and links neighbours across them by matching the open faces'
/// vertex ids. Vertices are not merged, but those with one id get one gradient.
std::shared_ptr<const DrawList> join(std::span<const std::shared_ptr<const DrawPart>> parts);

}  // namespace tetrascope
