#pragma once

#include "Core/Mesh/Dataset/SplitDataset.h"

namespace tetrascope {

/// Every choice of a split, as data that a file can store. Repeating the split from it decides
/// nothing by positions or values, so it gives the same tetrahedra on any machine, in any version,
/// and at any time step of the same cells. Points and cells are numbered as in DatasetSplit.
///
/// A cell's *nodes* are the points that it lists, row by row for a structured grid, and then the
/// others that its tetrahedra need: added points, hanging nodes, and points that it is welded to.
struct SplitRecord {
  /// The distinct ways in which cells are split: four node numbers for each tetrahedron. The first
  /// is empty, for the cells that are left out.
  Groups patterns;
  std::vector<Index> patternOfCell;
  std::vector<Index> extraNodes;  ///< The nodes that the cells do not list, cell by cell.
  /// As in DatasetSplit, but empty for the centre of a cell: its parents are the dataset's own
  /// points that the first cell to use it uses, ascending.
  Groups parents;
  /// The added points that are not at the mean of their parents, ascending, and their positions.
  std::vector<Index> displaced;
  std::vector<Vec3> positions;
  std::vector<Index> snaps;  ///< As in DatasetSplit, one pair after another.
  Index faultyCount = 0;     ///< The number of flat or inverted tetrahedra.

  bool operator==(const SplitRecord&) const = default;
};

/// Records a split that was made with no other rank's faces. Only the dataset's meshes are read.
SplitRecord recordSplit(const Dataset& dataset, const DatasetSplit& split);

struct RepeatedSplit : DatasetSplit {
  /// A cell's point has given way to another in its place, whose values now differ from its own.
  bool hidesJump = false;
};

/// Repeats a split on a dataset with the same cells. Throws an Error if the record does not fit
/// them.
RepeatedSplit repeatSplit(Dataset dataset, const SplitRecord& record);

/// Whether a repeated split is still as good as the recorded one, after the points have moved: it
/// hides no jump, and has no more flat or inverted tetrahedra. If not, the time step needs a split
/// of its own.
bool isStillValid(const RepeatedSplit& repeated, const SplitRecord& record);

}  // namespace tetrascope
