#pragma once

#include "Core/Formats/Tetlod/StepMesh.h"
#include "Core/Formats/Tetlod/StoredHierarchy.h"
#include "Core/Mesh/Dataset/SplitRecord.h"

// A hierarchy that all steps of one mesh share. Its finest level is derived from the user's cells,
// by their SplitRecord. Each coarse cell names the finest cell whose values it takes, its source,
// which is the directory's last array. So a step stores nothing for the hierarchy.
namespace tetrascope {

/// How the finest patches follow from a step's dataset.
struct FinestLevel {
  SplitRecord split;
  std::vector<Index> vertexIds;  ///< For each point of the split. Welded points have one id.
  Groups cellsOfPatches;         ///< For every patch, its tetrahedra of the split, if any.
};

/// Throws the Error of a shared hierarchy that does not fit its mesh, unless it `fits`.
void requireFit(bool fits);

/// Throws an Error unless it fits the directory.
FinestLevel readFinestLevel(const InputFile& file, const Block& block,
                            const PatchDirectory& directory);

/// Merges the points of a split that have one id, which becomes their number. Returns nothing if
/// they differ in position or in a value, since the weld is then not valid for this step. Throws an
/// Error if the ids do not fit the mesh.
std::optional<TetMesh> weldByIds(TetMesh split, std::span<const Index> vertexIds);

/// What `writeSharedHierarchy` has written. A mesh whose seams only rounding closes cannot be
/// derived exactly. It gets a hierarchy of its own if it has values, and otherwise none.
struct WrittenHierarchy {
  std::optional<SharedHierarchyRecord> shared;
  Block own;
  std::size_t tangled = 0;  ///< As in DatasetSplit.
};

/// Builds and writes the hierarchy for the `steps`, which must have one mesh and be in the file.
/// `withValues` stores the first step's coarse values and errors too, so that it opens at once.
/// Otherwise the hierarchy is steered by a sample of all the steps.
WrittenHierarchy writeSharedHierarchy(RecordWriter& file, std::span<const StepRecord> steps,
                                      bool withValues, const Progress& progress);

}  // namespace tetrascope
