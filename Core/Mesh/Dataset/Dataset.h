#pragma once

#include <memory>
#include <optional>

#include "Core/Mesh/Array.h"
#include "Core/Mesh/Split/VolumeCells.h"

// The user's dataset, as the solver wrote it. Cell types, the order of their nodes and ghost flags
// follow VTK's file formats, which most solvers and converters use.
namespace tetrascope {

inline constexpr std::uint8_t kEmptyCell = 0;
inline constexpr std::uint8_t kTetraCell = 10;
inline constexpr std::uint8_t kVoxelCell = 11;
inline constexpr std::uint8_t kHexahedronCell = 12;
inline constexpr std::uint8_t kWedgeCell = 13;
inline constexpr std::uint8_t kPyramidCell = 14;
inline constexpr std::uint8_t kPolyhedronCell = 42;

/// The shape of a linear volume cell of that type, or nothing for any other type.
std::optional<CellShape> shapeOf(std::uint8_t cellType);

/// The name of the point and cell arrays that hold ghost flags, a byte each.
inline constexpr const char* kGhostArray = "vtkGhostType";

/// Cells of any type and dimension.
struct CellList {
  std::vector<std::uint8_t> types;
  Groups points;  ///< For each cell, the points that it lists.
  /// For each polyhedron in turn, and each of its faces, the number of points and then the points.
  Groups faces;
  /// The linear cells that stand for volume cells of other types, such as curved ones. The host
  /// application chooses them, since it defines those types.
  VolumeCells substitutes;
  std::vector<Index> substituted;  ///< For each substitute, the cell that it is in, ascending.

  bool operator==(const CellList&) const = default;
};

/// The enumerators' values are part of the .tetlod format.
enum class BlockKind : std::uint8_t { Unstructured, Polygonal, Image, Rectilinear, Curvilinear };

/// The number of points along each axis of a structured grid. An axis of one point comes last.
using Lattice = std::array<int, 3>;

/// A block's points and cells.
struct BlockMesh {
  BlockKind kind = BlockKind::Unstructured;
  /// Of a structured grid: the first and the last point index along each axis.
  std::array<std::int32_t, 6> extent{0, -1, 0, -1, 0, -1};
  /// Of an image: a point is at origin + direction * (spacing * index), the matrix row by row.
  std::array<double, 3> origin{};
  std::array<double, 3> spacing{};
  std::array<double, 9> direction{};
  /// One array of positions, or one for each axis of a rectilinear grid. An image has none, and
  /// nor has a block without points.
  std::vector<Array> coordinates;
  CellList cells;  ///< Empty for a structured grid.

  bool isStructured() const { return kind >= BlockKind::Image; }
  std::size_t pointCount() const;
  std::size_t cellCount() const;

  /// Whether `coordinates` has a position for every point.
  bool hasAllCoordinates() const;

  /// Whether the coordinates are stored as floats.
  bool isSinglePrecision() const;

  /// The size of a structured grid whose cells have so many dimensions, and otherwise nothing.
  std::optional<Lattice> lattice(int dimensions) const;

  /// Fills in the positions of all `pointCount` points.
  void copyPositions(std::span<Vec3> positions) const;

  bool operator==(const BlockMesh&) const = default;
};

/// A leaf of a dataset's tree.
struct DataBlock {
  /// It is empty for a missing block. The time steps of an unchanged mesh can share it.
  std::shared_ptr<const BlockMesh> mesh = std::make_shared<BlockMesh>();
  std::vector<Array> arrays;  ///< On points and on cells, ghost flags included.
};

/// A block, or a group of blocks and groups.
struct DatasetNode {
  std::optional<std::string> name;
  std::int32_t hostType = -1;  ///< The host application's class, or -1 for a missing block.
  Index childCount = kNone;    ///< kNone for a block.
  std::vector<Array> fields;   ///< Arrays that are tied to no point or cell.

  bool operator==(const DatasetNode&) const = default;
};

struct Dataset {
  std::vector<DatasetNode> nodes;  ///< The tree, with each group before its children.
  std::vector<DataBlock> blocks;   ///< Its leaves, in their order.
  std::string assembly;            ///< The host's further grouping of the blocks, or empty.
  bool isAdaptive = false;         ///< The blocks are the levels of AMR.
};

/// For each cell, 1 if it is a ghost, hidden or refined, or has a hidden point. The list is empty
/// if the block has no ghost flags.
std::vector<std::uint8_t> absentCells(const DataBlock& block);

/// The numbers of a block's cells that are neither empty nor absent.
struct CellCounts {
  std::size_t volume = 0;
  std::size_t others = 0;  ///< Surfaces, lines and vertices.
};
CellCounts countCells(const DataBlock& block);

/// The points of a lattice's cell, row by row as in a voxel. A flat lattice has only the first
/// four.
std::array<Index, 8> pointsOfLatticeCell(const Lattice& size, std::size_t cell);

}  // namespace tetrascope
