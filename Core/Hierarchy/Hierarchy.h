#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "Core/Error/SampledError.h"
#include "Core/Mesh/Channel.h"

namespace tetrascope {

class Cut;

/// These numbers are part of the .tetlod format.
enum class Model : std::uint8_t { MultiTriangulation, BinarySegments, Predictive, HalfEdge };

/// Whether a model refines vertex by vertex, and in memory only, rather than patch by patch.
constexpr bool isVertexLevel(Model model) { return model >= Model::Predictive; }

/// Some cells of a cut. Vertices of different patches are the same vertex if their ids are equal.
struct Patch {
  TetMesh mesh;
  std::vector<Index> vertexIds;
};

/// One array's difference from the original, in its own units.
struct ArrayError {
  double bound = 0;      ///< Holds at every position that the cells and the original share.
  SampledError sampled;  ///< At the original's vertices, or for a cell array its centroids.
};

/// What a hierarchy of any model says about itself.
struct HierarchyInfo {
  Model model = Model::MultiTriangulation;
  std::vector<ArrayInfo> arrays{};
  std::vector<Channel> channels{};  ///< Of all numeric arrays, magnitudes included.
  bool singlePrecision = false;
  std::vector<std::string> steeringArrays{};  ///< As asked for: empty for the default.
  std::uint64_t tetrahedraPerSegment = 0;

  /// The channel that shows an array. For an array of one component, `component` is ignored.
  /// Throws an Error for text or a component that the array lacks.
  std::size_t findChannel(std::size_t array, int component) const;
};

/// A mesh at every level of detail. It never changes, and must outlive its cuts and viewers.
class Hierarchy : public HierarchyInfo {
 public:
  virtual ~Hierarchy() = default;

  /// Round every cut.
  const Box& box() const { return box_; }
  bool empty() const { return originalCellCount() == 0; }
  virtual std::size_t originalCellCount() const = 0;

  /// Hands over the original, in pieces of about so many cells if the model keeps it in pieces.
  virtual void forEachOriginalPiece(std::size_t cells, const std::function<void(TetMesh)>& take,
                                    const Progress& progress) const = 0;
  TetMesh original(const Progress& progress = {}) const;

  /// About so many points that lie as the original's cells do.
  static constexpr std::size_t kDensitySampleCount = 1 << 14;
  virtual std::vector<Vec3> densitySamples() const = 0;

  virtual std::unique_ptr<Cut> newCut() const = 0;

 protected:
  explicit Hierarchy(HierarchyInfo info) : HierarchyInfo(std::move(info)) {}

  Box box_;
};

}  // namespace tetrascope
