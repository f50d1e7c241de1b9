#pragma once

#include <array>
#include <optional>
#include <string>

#include "tetrascope/Values.h"

namespace tetrascope {

/// The numbers and the orders of nodes are VTK's. Its types of vertices, lines and surfaces are
/// taken too, and so are its pentagonal and hexagonal prisms.
enum CellType : std::uint8_t {
  kTriangle = 5,
  kPolygon = 7,
  kQuadrilateral = 9,
  kTetrahedron = 10,
  kHexahedron = 12,
  kWedge = 13,
  kPyramid = 14,
  kTetrahedron10 = 24,
  kHexahedron20 = 25,
  kWedge15 = 26,
  kPyramid13 = 27,
  kHexahedron27 = 29,
  kWedge18 = 32,
  kPolyhedron = 42
};

/// One tuple for each point or for each cell. In field data, there may be any number.
struct DataArray {
  std::string name;
  Values values;
  /// It holds ids or categories, which are never interpolated or rounded. An integer array with a
  /// name such as "material", and any with "id" in its name, counts as one anyway.
  bool isLabel = false;
  std::vector<std::string> componentNames{};
  std::vector<std::string> dictionary{};  ///< For text: the strings that the values index.
  std::uint32_t roles = 0;  ///< A bit for each of VTK's attribute types, such as 1 for the scalars.
};

enum class MeshKind : std::uint8_t {
  Unstructured,  ///< It has points and cells.
  Polygonal,     ///< So has this, but no volume cells.
  Image,         ///< It has an extent, an origin, a spacing and a direction.
  Rectilinear,   ///< It has an extent and axes.
  Curvilinear,   ///< It has an extent and points, with x running fastest.
  Group,         ///< It has blocks.
  Missing        ///< It only keeps a block's place in a group.
};

/// A mesh with its arrays, or a group of meshes, such as a volume and its boundary patches.
struct TETRASCOPE_API MeshData {
  MeshKind kind = MeshKind::Unstructured;
  std::string name;  ///< Its name within its group.
  Values points;     ///< Three coordinates for each.

  /// Each cell's CellType, or a single one for all.
  Values cellTypes;
  /// The points of all cells in turn. Cell i has those from offsets[i] up to offsets[i + 1].
  /// Without offsets, each tuple is a cell. Any integer type will do; results have int64_t.
  Values connectivity;
  Values offsets;

  /// The number of faces of each polyhedron in turn. The points of all those faces are listed as
  /// the cells' are.
  Values faceCounts;
  Values faceConnectivity;
  Values faceOffsets;

  /// The first and the last point index along each axis.
  std::array<std::int32_t, 6> extent{0, -1, 0, -1, 0, -1};
  /// An image's point is at origin + direction * (spacing * index). The matrix is row by row.
  std::array<double, 3> origin{};
  std::array<double, 3> spacing{1, 1, 1};
  std::array<double, 9> direction{1, 0, 0, 0, 1, 0, 0, 0, 1};
  std::array<Values, 3> axes;

  std::vector<DataArray> pointData;
  std::vector<DataArray> cellData;
  std::vector<DataArray> fieldData;  ///< Results have their errors and bounds here.
  std::vector<MeshData> blocks;

  /// For a group, this counts the cells of all blocks.
  std::size_t cellCount() const;

  /// The first value of a field array, such as "ErrorBound_T", if there is one.
  std::optional<double> metric(const std::string& fieldName) const;
};

}  // namespace tetrascope
