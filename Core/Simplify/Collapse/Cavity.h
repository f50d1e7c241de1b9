#pragma once

#include <array>
#include <span>

#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// The faces round a collapse. Each will span a cell with the new vertex, wherever that goes.
class Cavity {
 public:
  /// Enough for any vertex worth having; fans of more cells are thin and slow.
  static constexpr std::size_t kMaxFaces = 200;

  /// A cell's shape is the squared polar sine of a corner: 1 if its edges are orthogonal, 0 if
  /// coplanar. Any shape down to `goodShape` is admitted.
  explicit Cavity(double goodShape) : goodShape_(goodShape) {}

  void clear() { count_ = 0; }

  /// Adds the faces opposite the corners of `star`, but for those with the vertex `skipped`.
  void add(std::span<const Tet> tets, std::span<const Vec3> points, std::span<const Index> star,
           Index skipped);

  /// Whether no cell would flip or become a sliver with its apex at `position`.
  bool admits(const Vec3& position) const;

  /// Faces are stored coordinate by coordinate, and padded, to be worked on in vector registers.
  static constexpr std::size_t kLanes = 4;
  using Column = std::array<double, kMaxFaces + kLanes>;
  struct Columns {
    Column x;
    Column y;
    Column z;

    Vec3 operator[](std::size_t i) const { return {x[i], y[i], z[i]}; }
    void set(std::size_t i, const Vec3& v) {
      x[i] = v.x;
      y[i] = v.y;
      z[i] = v.z;
    }
  };
  struct Faces {
    std::array<Columns, 3> corners;
    Columns normals;
    Column minShapes;  ///< For (volume / distance from the first corner to the apex) squared.
  };

 private:
  double goodShape_;
  Faces faces_{};
  std::size_t count_ = 0;
};

}  // namespace tetrascope
