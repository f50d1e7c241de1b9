#pragma once

#include <array>
#include <span>

#include "Core/Geometry/VectorColumns.h"
#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// The geometric validity check of an edge collapse. The cavity is the polyhedron of the cells that
/// the collapse changes, and each of its faces will form a cell with the new vertex. A position is
/// admitted if it sees every face from inside, so that no cell inverts, and makes no sliver.
///
/// The faces are prepared once, so several positions can be tried cheaply.
class Cavity {
 public:
  /// A larger cavity admits nothing: so many cells around one vertex are thin, and slow to work on.
  static constexpr std::size_t kMaxFaces = 200;

  /// A cell's shape is the squared polar sine of one corner: 1 if its edges are orthogonal, and 0
  /// if they are coplanar. Any shape above `goodShape` is admitted. A worse one is admitted only if
  /// the cell is about as thin already.
  explicit Cavity(double goodShape) : goodShape_(goodShape) {}

  void clear() { count_ = 0; }

  /// Adds the faces opposite the corners of one vertex's `star`, which must not be empty. It leaves
  /// out the faces that have the vertex `skipped`, whose cells the collapse removes.
  void add(std::span<const Tet> tets, std::span<const Vec3> points, std::span<const Index> star,
           Index skipped);

  /// Whether no cell would invert or become a sliver with the new vertex at `position`.
  bool admits(const Vec3& position) const;

  /// Like admits, for a half-edge collapse into a vertex of the faces. Those that have it are left
  /// out. The faces must have been added with kNone as `skipped`.
  bool admitsVertex(Index vertex, const Vec3& position) const;

  using Column = std::array<double, kMaxFaces + kLanes>;
  using Columns = VectorColumns<kMaxFaces + kLanes>;
  struct Faces {
    std::array<Columns, 3> corners;
    Columns normals;
    /// What (six times the volume / the distance from the first corner to the apex) squared must
    /// exceed.
    Column minShapes;
    std::array<std::array<Index, kMaxFaces + kLanes>, 3> vertices;
  };

 private:
  double goodShape_;
  Faces faces_{};
  std::size_t count_ = 0;
};

}  // namespace tetrascope
