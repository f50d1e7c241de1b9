#pragma once

#include <array>
#include <span>

#include "Core/Hierarchy/Hierarchy.h"
#include "Core/Hierarchy/Patches/Histogram.h"

namespace tetrascope {

/// The directory entry of a patch, which is an arc of the DAG: the cells that the node `producer`
/// created and the node `consumer` simplified further.
struct PatchInfo {
  Index producer = kNone;  ///< kNone for cells of the original.
  /// kNone for cells of the coarsest mesh. Always greater than `producer`.
  Index consumer = kNone;
  Index cellCount = 0;
  Index pointCount = 0;
  Box box{};
  double volume = 0;
  /// An estimate of the integral, over the patch's boundary and interface faces, of their squared
  /// distance from the original's.
  double surfaceError = 0;
  std::vector<ArrayError> errors{};     ///< One per array, against the original.
  std::vector<Histogram> histograms{};  ///< One per channel.
};

/// The source of a hierarchy's cells: memory or a file. It is thread-safe.
class PatchStore {
 public:
  virtual ~PatchStore() = default;
  virtual bool isInMemory() const { return false; }

  /// Returns a patch with values for at least the listed `arrays`. Throws an Error if it cannot be
  /// read.
  virtual std::shared_ptr<const Patch> load(Index patch,
                                            std::span<const std::size_t> arrays) const = 0;
};

/// The destination of a hierarchy's cells during a build. Patches arrive in the order of their
/// numbers.
class PatchSink {
 public:
  virtual ~PatchSink() = default;
  virtual void add(std::span<const std::shared_ptr<const Patch>> patches) = 0;
};

/// The DAG as a list of arcs. Nodes are only numbers, which ascend from fine to coarse.
struct PatchDag {
  Index nodeCount = 0;
  Index vertexIdCount = 0;  ///< Every vertex id is less than this.
  std::vector<PatchInfo> patches{};
};

/// Everything about a hierarchy except its cells. It stays in memory, and is enough to select a
/// cut.
struct PatchDirectory : HierarchyInfo, PatchDag {};

/// A multi-triangulation (Sondershaus 2007, 6.3): a directed acyclic graph whose nodes are local
/// simplification steps and whose arcs are patches of cells. Binary segments (6.2) are the same
/// graph with another choice of nodes.
///
/// Each node simplified one segment with its seam locked. It replaced its input patches by coarser
/// output patches that meet the rest of the mesh in the same faces. The next round has other
/// segments, so a node's outputs go to several consumers, which makes the graph a DAG and not a
/// tree. The original's patches have no producer, and the coarsest mesh's have no consumer.
///
/// To refine a node is to undo it. Any set of refined nodes that includes the consumers of all
/// their outputs gives a conforming mesh, a cut, with no stitching. `selectCut` chooses such a set.
class PatchHierarchy : public Hierarchy, public PatchDag {
 public:
  /// Throws an Error if the patches do not form such a graph.
  PatchHierarchy(PatchDirectory directory, std::shared_ptr<const PatchStore> store);

  std::size_t originalCellCount() const override { return cellCount(finestPatches()); }
  void forEachOriginalPiece(std::size_t cells, const std::function<void(TetMesh)>& take,
                            const Progress& progress) const override;
  std::vector<Vec3> densitySamples() const override;
  Array valueSample(std::size_t array) const override;

  /// The numbers of the finer patches that a node consumed, and of the coarser ones it produced.
  std::span<const Index> inputs(Index node) const { return inputs_[node]; }
  std::span<const Index> outputs(Index node) const { return outputs_[node]; }
  std::span<const Index> coarsestPatches() const { return inputs_[nodeCount]; }
  std::span<const Index> finestPatches() const { return outputs_[nodeCount]; }

  const PatchStore& store() const { return *store_; }
  std::size_t cellCount(std::span<const Index> patchNumbers) const;

 private:
  std::unique_ptr<Cut> newModelCut() const override;

  /// Patch numbers by node. Each has one extra group, for the patches with no consumer or producer.
  Groups inputs_;
  Groups outputs_;
  std::shared_ptr<const PatchStore> store_;
};

/// Points that are distributed like the cells of `patches`: pseudo-random in each patch's bounding
/// box, in proportion to its cell count. See `Hierarchy::densitySamples`.
std::vector<Vec3> densitySamplesOf(const PatchHierarchy& hierarchy, std::span<const Index> patches);

}  // namespace tetrascope
