#pragma once

#include <array>
#include <span>

#include "Core/Hierarchy/Hierarchy.h"
#include "Core/Hierarchy/Patches/Histogram.h"

namespace tetrascope {

/// An edge of the hierarchy's graph: the cells that one simplification step made and the next used
/// up.
struct PatchInfo {
  Index producer = kNone;  ///< kNone for cells of the original.
  Index consumer = kNone;  ///< kNone for cells of the coarsest mesh. Always above `producer`.
  Index cellCount = 0;
  Index pointCount = 0;
  Box box{};
  double volume = 0;
  double surfaceError = 0;           ///< Estimated: the surface's squared distance, times its area.
  std::vector<ArrayError> errors{};  ///< One per array.
  std::vector<Histogram> histograms{};  ///< One per channel.
};

/// Where a hierarchy's cells are kept. Callable from many threads.
class PatchStore {
 public:
  virtual ~PatchStore() = default;
  virtual bool isInMemory() const { return false; }

  /// Arrays that are not listed may come without values.
  virtual std::shared_ptr<const Patch> load(Index patch,
                                            std::span<const std::size_t> arrays) const = 0;
};

/// Where a hierarchy's cells go while it is built. Patches come in the order of their numbers.
class PatchSink {
 public:
  virtual ~PatchSink() = default;
  virtual void add(std::span<const std::shared_ptr<const Patch>> patches) = 0;
};

struct PatchDag {
  Index nodeCount = 0;
  Index vertexIdCount = 0;  ///< Every id is below this.
  std::vector<PatchInfo> patches{};
};

/// All of a hierarchy but its cells.
struct PatchDirectory : HierarchyInfo, PatchDag {};

/// A multi-triangulation (Sondershaus 2007, 6.3), of which binary segments (6.2) are one kind. Each
/// node simplified one part of the mesh: it replaced its input patches by its output patches, which
/// have the same border. Undoing any set of nodes that includes the consumers of their outputs
/// gives a conforming mesh.
class PatchHierarchy : public Hierarchy, public PatchDag {
 public:
  /// Throws an Error if the patches do not form such a graph.
  PatchHierarchy(PatchDirectory directory, std::shared_ptr<const PatchStore> store);

  std::size_t originalCellCount() const override { return cellCount(finestPatches()); }
  void forEachOriginalPiece(std::size_t cells, const std::function<void(TetMesh)>& take,
                            const Progress& progress) const override;
  std::vector<Vec3> densitySamples() const override;
  std::unique_ptr<Cut> newCut() const override;

  std::span<const Index> inputs(Index node) const { return inputs_[node]; }
  std::span<const Index> outputs(Index node) const { return outputs_[node]; }
  std::span<const Index> coarsestPatches() const { return inputs_[nodeCount]; }
  std::span<const Index> finestPatches() const { return outputs_[nodeCount]; }

  const PatchStore& store() const { return *store_; }
  std::size_t cellCount(std::span<const Index> patchNumbers) const;

 private:
  Groups inputs_;
  Groups outputs_;
  std::shared_ptr<const PatchStore> store_;
};

/// As `Hierarchy::densitySamples`, for some patches.
std::vector<Vec3> densitySamplesOf(const PatchHierarchy& hierarchy, std::span<const Index> patches);

}  // namespace tetrascope
