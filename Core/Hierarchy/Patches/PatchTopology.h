#pragma once

#include "Core/Hierarchy/Patches/PatchHierarchy.h"
#include "Core/Simplify/Collapse/Snapshot.h"

namespace tetrascope {

/// The part of a patch hierarchy that belongs to the mesh: its DAG, its levels' cells, and where
/// each level and the original lie in each other. From any time step's values it makes that step's
/// hierarchy, with errors and bounds of its own, and no simplification. It is not thread-safe.
///
/// A coarse vertex takes the original's values at its position, and a coarse cell takes those of
/// its *source*: the original cell at its centroid.
class PatchTopology {
 public:
  /// The hierarchy must have been built in memory, so that each round is a level of the whole
  /// domain. `original` has its finest cells, and the vertex ids as the numbers of its points.
  /// `finestCells` lists those cells for each patch. Each other patch is in `coarse`, by number,
  /// with its cells' sources as its only array. Throws an Error if these do not fit together.
  PatchTopology(PatchDag dag, TetMesh original, Groups finestCells,
                std::span<const std::shared_ptr<const Patch>> coarse, const Progress& progress);
  ~PatchTopology();

  /// `arrays` are on the original's points and cells. `info` needs no arrays or channels.
  std::shared_ptr<const PatchHierarchy> withValues(HierarchyInfo info, std::vector<Array> arrays,
                                                   const Progress& progress);

 private:
  struct Level;

  void addLevel(std::vector<Index> patches, std::span<const std::shared_ptr<const Patch>> coarse,
                const Progress& progress);
  void locateVertices(Level& level);
  std::vector<Index> hintsInto(const Level& level) const;
  void setValues(Level& level) const;

  PatchDag dag_;
  TetMesh original_;
  CellLocator locator_;
  Groups finestCells_;
  Groups finestPoints_;              ///< By patch: the original's vertices that it stands for.
  std::vector<Location> locations_;  ///< By vertex id, for those that are not the original's.
  std::vector<std::unique_ptr<Level>> levels_;
};

}  // namespace tetrascope
