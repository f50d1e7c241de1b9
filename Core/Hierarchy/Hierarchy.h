#pragma once

#include <array>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "Core/Mesh/Channel.h"
#include "Core/Mesh/Correspondence.h"

namespace tetrascope {

/// One patch's cells. Vertices of different patches are the same vertex if their ids are equal.
struct Patch {
  TetMesh mesh;
  std::vector<Index> vertexIds;
};

/// How one channel's values and errors are spread over a patch.
struct Histogram {
  static constexpr int kBins = 32;
  struct Bin {
    float share = 0;     ///< Of the patch's volume.
    float rmsError = 0;  ///< As a fraction of the channel's span.
  };

  Range range;  ///< Of the patch's values. The bins divide it evenly.
  std::array<Bin, kBins> bins{};

  double binStart(int bin) const { return range.low + range.width() * bin / kBins; }
};

/// One array's difference from the original, in its own units.
struct ArrayError {
  double bound = 0;   ///< Holds at every position that the patch and the original share.
  Deviation sampled;  ///< At the original's vertices, or for a cell array its centroids.
};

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

/// What a hierarchy says about itself, apart from its cells.
struct HierarchyInfo {
  std::vector<ArrayInfo> arrays{};
  std::vector<Channel> channels{};  ///< Of all numeric arrays, magnitudes included.
  bool singlePrecision = false;
  std::vector<std::string> steeringArrays{};  ///< As asked for: empty for the default.
  std::uint64_t tetrahedraPerSegment = 0;
  Index nodeCount = 0;
  Index vertexIdCount = 0;  ///< Every id is below this.
  std::vector<PatchInfo> patches{};
};

/// A multi-triangulation (Sondershaus 2007, 6.3). Each node simplified one segment: it replaced its
/// input patches by its output patches, which have the same border. Undoing any set of nodes that
/// includes the consumers of their outputs gives a conforming mesh.
class Hierarchy : public HierarchyInfo {
 public:
  /// Throws an Error if the patches do not form such a graph.
  Hierarchy(HierarchyInfo info, std::shared_ptr<const PatchStore> store);

  std::span<const Index> inputs(Index node) const { return inputs_[node]; }
  std::span<const Index> outputs(Index node) const { return outputs_[node]; }
  std::span<const Index> coarsestPatches() const { return inputs_[nodeCount]; }
  std::span<const Index> finestPatches() const { return outputs_[nodeCount]; }

  const Box& box() const { return box_; }
  const PatchStore& store() const { return *store_; }
  std::size_t cellCount(std::span<const Index> patchNumbers) const;

  /// The channel that shows an array. For an array of one component, `component` is ignored.
  /// Throws an Error for text or a component that the array lacks.
  std::size_t findChannel(std::size_t array, int component) const;

 private:
  Groups inputs_;
  Groups outputs_;
  Box box_;
  std::shared_ptr<const PatchStore> store_;
};

}  // namespace tetrascope
