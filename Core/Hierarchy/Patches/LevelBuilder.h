#pragma once

#include <optional>

#include "Core/Error/ErrorBoundProver.h"
#include "Core/Hierarchy/CoarseningSchedule.h"
#include "Core/Hierarchy/HierarchyOptions.h"
#include "Core/Hierarchy/Patches/PatchSummary.h"
#include "Core/Hierarchy/Patches/SegmentTree.h"
#include "Core/Partition/Brick.h"

namespace tetrascope {

/// A patch hierarchy under construction: its directory so far, and where its cells go.
struct HierarchyDraft {
  PatchDirectory info;
  PatchSink& sink;
  /// By node: a summary of all the cells that the node produced, as if they were one patch.
  /// `buildOne` leaves it for the next pass, which inherits its errors.
  std::vector<PatchInfo> outputs{};
};

/// Simplifies a mesh in rounds, and adds each round to a draft as one level of the DAG. Each
/// segment of a round becomes a node. The cells that one node produced and one node of the next
/// round consumes become a patch, so a level's patches are known once the next round is
/// partitioned.
///
/// The mesh, called the base here, is either the whole original or one brick of an out-of-core or
/// distributed pass. Errors are measured against the base, and added to the base's own errors.
class LevelBuilder {
 public:
  /// All arguments except `lineage` must outlive this object.
  LevelBuilder(const TetMesh& mesh, Lineage lineage, const Seams& seams,
               const HierarchyOptions& options, HierarchyDraft& draft);

  /// Locks the vertices on the border between this brick and the rest of the domain.
  void holdBorder(std::span<const Index> vertices) { coarsener_.holdBorder(vertices); }

  /// Adds levels up to the coarsest mesh, whose patches it adds too. Call either this or
  /// `buildOne`, once.
  void buildAll(const Progress& progress);

  /// Adds one level, or three of binary segments, which shrinks the mesh about sevenfold. Returns
  /// the coarser mesh, whose patches a later pass adds.
  Brick buildOne(const Progress& progress);

 private:
  using CellLists = std::vector<std::span<const Index>>;

  RoundGoal addLevel(const Progress& progress);
  void coarsen(std::size_t goal, const Progress& progress);
  CellLists cutAtProducers(const Groups& consumers, Index firstConsumer,
                           std::vector<std::array<Index, 2>>& ends) const;
  std::vector<PatchInfo> summarize(const Groups& consumers, Index firstConsumer,
                                   std::vector<std::shared_ptr<const Patch>>& patches) const;
  void addPatches(const Groups& consumers, Index firstConsumer);
  void inherit(PatchInfo& patch, bool fromInputsOnly) const;
  Groups samplesByPatch(const CellLists& cellLists, Association association) const;
  double surfaceError(std::span<const Index> cells) const;

  const TetMesh& mesh_;
  HierarchyDraft& draft_;
  bool isOriginal_;
  CellLocator base_;
  Coarsener coarsener_;
  std::optional<SegmentTree> tree_;  ///< For binary segments only; set at their first level.
  PatchSummarizer summarizer_;
  std::optional<ErrorBoundProver> proof_;
  /// The base's patches; empty if the base is the original.
  std::vector<PatchInfo> basePatches_;

  std::unique_ptr<Snapshot> level_;  ///< The current mesh; null while that is still the base.
  VertexBounds bounds_;              ///< The error bounds at the current mesh's vertices.
  /// By vertex of the base. A vertex gets a new id whenever it changes.
  std::vector<Index> vertexIds_;
  std::vector<Index> producers_;       ///< The nodes that produced the current cells.
  std::vector<Index> producerStarts_;  ///< Each producer's first cell, then the cell count.
};

/// Reserves `count` consecutive vertex ids, and returns the first. Throws an Error if the 32-bit
/// ids run out.
Index newVertexIds(PatchDirectory& info, std::size_t count);

}  // namespace tetrascope
