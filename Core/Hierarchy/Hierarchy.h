#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "Core/Error/InheritedBounds.h"
#include "Core/Error/SampledError.h"
#include "Core/Mesh/Channel.h"

namespace tetrascope {

class Cut;

/// The kinds of hierarchy. The first two are DAGs of patches (PatchHierarchy), and the others
/// forests of vertex splits (VertexHierarchy). The numbers are part of the .tetlod format.
enum class Model : std::uint8_t { MultiTriangulation, BinarySegments, Predictive, HalfEdge };

/// Whether a model refines vertex by vertex, and in memory only, rather than patch by patch.
constexpr bool isVertexLevel(Model model) { return model >= Model::Predictive; }

/// A part of a cut, as a mesh of its own. `vertexIds` has one id per point; points of different
/// patches are the same vertex if their ids are equal.
struct Patch {
  TetMesh mesh;
  std::vector<Index> vertexIds;
};

/// One array's difference from the original, in its own units.
struct ArrayError {
  /// Proven for every position that lies both in these cells and in the original.
  double bound = 0;
  /// Measured at the original's vertices, or for a cell array at its centroids.
  SampledError sampled;
};

/// The description that hierarchies of all models have: their arrays and how they were built.
struct HierarchyInfo {
  Model model = Model::MultiTriangulation;
  std::vector<ArrayInfo> arrays{};
  std::vector<Channel> channels{};  ///< The components and magnitudes of all numeric arrays.
  bool singlePrecision = false;
  /// As the user named them; empty for the default.
  std::vector<std::string> steeringArrays{};
  std::uint64_t tetrahedraPerSegment = 0;
  /// How far the hierarchy's finest mesh may be from the user's original.
  InheritedBounds inheritedBounds{};
  std::string regionArray{};  ///< The cell array whose interfaces every cut keeps, or empty.

  /// The index in `channels` of one component of an array, or of its magnitude (kMagnitude). For a
  /// scalar array, `component` is ignored. Throws an Error for text, or for a component that the
  /// array lacks.
  std::size_t findChannel(std::size_t array, int component) const;
};

/// A multiresolution model of a tetrahedral mesh. A Cut extracts meshes from it for an error limit,
/// and a ViewDependentCut for a camera. It is immutable, so threads can use it at once, and it must
/// outlive its cuts.
class Hierarchy : public HierarchyInfo {
 public:
  virtual ~Hierarchy() = default;

  /// The bounding box of all cuts.
  const Box& box() const { return box_; }
  bool empty() const { return originalCellCount() == 0; }
  virtual std::size_t originalCellCount() const = 0;

  /// Passes the original mesh to `take`, in pieces of about `cells` cells. The vertex-level models
  /// pass it in one piece.
  virtual void forEachOriginalPiece(std::size_t cells, const std::function<void(TetMesh)>& take,
                                    const Progress& progress) const = 0;

  /// Reconstructs the whole original mesh. Its points and cells may come in another order.
  TetMesh original(const Progress& progress = {}) const;

  static constexpr std::size_t kDensitySampleCount = 1 << 14;

  /// About kDensitySampleCount points that are distributed like the original's cells. They serve to
  /// divide space evenly among ranks without reading any cell.
  virtual std::vector<Vec3> densitySamples() const = 0;

  /// Some of the original's values of a numeric array, the largest in magnitude among them, without
  /// reading them all.
  virtual Array valueSample(std::size_t array) const = 0;

  /// Its bounds include the inherited ones.
  std::unique_ptr<Cut> newCut() const;

 protected:
  /// A cut whose bounds are against the hierarchy's own finest mesh, as doubles.
  virtual std::unique_ptr<Cut> newModelCut() const = 0;

  explicit Hierarchy(HierarchyInfo info) : HierarchyInfo(std::move(info)) {}

  Box box_;
};

}  // namespace tetrascope
