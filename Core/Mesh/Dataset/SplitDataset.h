#pragma once

#include <functional>

#include "Core/Mesh/Dataset/Dataset.h"
#include "Core/Mesh/Split/LatticeSplit.h"
#include "Core/Mesh/Split/SplitVolumeCells.h"

namespace tetrascope {

/// How a dataset that is a part of a larger one must be split, to conform with the other parts.
/// The functions are for parts on several ranks. Each is called exactly once, if it is set.
struct SplitContext {
  bool isWhole = true;     ///< No other piece or rank has volume cells.
  bool startsOdd = false;  ///< Its structured grids are shifted; see LatticeSplit.h.
  /// Makes the part's joined arrays, and whether its coordinates are floats, those of all parts.
  std::function<void(std::vector<ArrayInfo>&, bool&)> agreeOnTypes{};
  /// Whether the lattices of all parts agree on which points are odd.
  std::function<bool(std::span<const PlacedLattice>, std::span<const Vec3>)> latticesAgree{};
  FaceExchange exchangeFaces{};
  std::vector<FaceMark> agreedFans{};  ///< The `wantedFans` of all parts, from an earlier try.
};

/// A dataset's volume as tetrahedra. Points and cells are numbered through all of its blocks that
/// have volume cells.
struct DatasetSplit {
  /// It has the blocks' joined arrays, and no point that no tetrahedron uses.
  TetMesh mesh;
  std::vector<Index> cellSources;  ///< For each tetrahedron, the cell that it came from, ascending.
  /// For each point, the dataset's, ascending. Numbers beyond those count the added points.
  std::vector<Index> pointSources;
  Groups parents;  ///< For each added point, the points that its values were interpolated from.
  std::vector<Simplex<2>> snaps;  ///< The points that were moved onto others; see snapNoise.
  /// For each block its first cell, and then the total. A block without volume cells has none.
  std::vector<Index> firstCells;
  std::vector<std::vector<ArrayInfo>> blockArrays;  ///< The arrays that each block has brought.
  std::size_t leftOut = 0;                          ///< The cells of a lower dimension.
  std::size_t tangled = 0;                          ///< The cells whose tetrahedra overlap.
  std::vector<FaceMark> wantedFans;                 ///< As in CellSplit.
  /// The cells were tetrahedra or lattices, whose split is faster than its repeat from a record.
  bool followsPattern = false;
};

/// Splits all volume cells that are not absent into conforming, positively wound tetrahedra, also
/// across the borders between blocks. Each block keeps points of its own, except in AMR.
///
/// Tetrahedra stay as they are, and structured grids get five for each cell. If that inverts one,
/// or for any other cells, `splitVolumeCells` does the work. A curvilinear grid is closed where it
/// meets itself. A linear cell that lists too many points keeps its first.
///
/// Throws an Error if a cell has too few points, an array has too few values, or a coordinate is
/// not finite or too extreme to compute with.
DatasetSplit splitDataset(Dataset dataset, const SplitContext& context = {});

/// The first step of the split: the points and arrays of the blocks that have volume cells, with
/// no cells yet. The cell arrays have a tuple for each of those blocks' cells. The dataset keeps
/// its meshes and its ghost flags.
DatasetSplit joinBlocks(Dataset& dataset, const SplitContext& context = {});

/// The last step: gives each tetrahedron the values of its cell, and drops the unused points.
void followSources(DatasetSplit& split);

}  // namespace tetrascope
