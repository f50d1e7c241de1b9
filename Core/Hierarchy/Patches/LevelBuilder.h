#pragma once

#include <optional>

#include "Core/Error/ErrorBoundProver.h"
#include "Core/Hierarchy/CoarseningSchedule.h"
#include "Core/Hierarchy/HierarchyOptions.h"
#include "Core/Hierarchy/Patches/PatchSummary.h"
#include "Core/Hierarchy/Patches/SegmentTree.h"
#include "Core/Partition/Brick.h"

namespace tetrascope {

/// A hierarchy while it is being built.
struct HierarchyDraft {
  PatchDirectory info;
  PatchSink& sink;
  std::vector<PatchInfo> outputs{};  ///< By node, for `buildOne`: all that it made, as one patch.
};

/// Adds levels over a mesh to a draft. Errors are measured against that mesh, and added to its own.
class LevelBuilder {
 public:
  /// The arguments but `lineage` must outlive it.
  LevelBuilder(const TetMesh& mesh, Lineage lineage, const Seams& seams,
               const HierarchyOptions& options, HierarchyDraft& draft);

  /// Keeps the vertices that the mesh shares with the rest of the domain.
  void holdBorder(std::span<const Index> vertices) { coarsener_.holdBorder(vertices); }

  /// Call one of these, once. The first ends with the coarsest patches; the second shrinks the
  /// mesh about seven times.
  void buildAll(const Progress& progress);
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
  void setBounds(std::span<const Index> points, std::vector<ArrayError>& errors) const;

  const TetMesh& mesh_;
  HierarchyDraft& draft_;
  bool isOriginal_;
  CellLocator base_;
  Coarsener coarsener_;
  std::optional<SegmentTree> tree_;  ///< For binary segments, from their first level on.
  PatchSummarizer summarizer_;
  std::optional<ErrorBoundProver> proof_;
  std::vector<PatchInfo> basePatches_;  ///< Unless they are the original's.

  std::unique_ptr<Snapshot> level_;    ///< The current mesh, once it is not the base.
  VertexBounds bounds_;                ///< Of that mesh.
  std::vector<Index> vertexIds_;       ///< A vertex gets a new id whenever it changes.
  std::vector<Index> producers_;       ///< The nodes that made the current cells,
  std::vector<Index> producerStarts_;  ///< and where the cells of each start.
};

/// Takes so many vertex ids, and returns the first. Throws an Error if there are no more.
Index newVertexIds(PatchDirectory& info, std::size_t count);

}  // namespace tetrascope
