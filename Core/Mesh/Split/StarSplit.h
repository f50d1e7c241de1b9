#pragma once

#include <map>

#include "Core/Mesh/Split/Faces.h"
#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// The faces that are split round a point at their middle, and not by diagonals.
struct FannedFaces {
  std::map<std::vector<Index>, Index> middles;  ///< By the face's normalized points.
  std::vector<bool> startsFace;                 ///< By point. It spares most searches.
};

/// Splits one cell at a time into tetrahedra between a new centre and the triangles of its faces.
/// It keeps its scratch space between cells, so each thread needs its own.
class StarSplit {
 public:
  /// All arguments must outlive this object. `keys` are as for the placing triangulation.
  StarSplit(const VolumeCells& cells, const TetMesh& mesh, std::span<const Index> keys,
            const FannedFaces& fanned)
      : cells_(cells), mesh_(mesh), keys_(keys), fanned_(fanned) {}

  /// Returns whether no tetrahedron is inverted. The centre is the mean of the cell's points if
  /// that sees all triangles, and else another point of the cell's kernel.
  bool split(std::size_t cell);

  /// An edge across a face, which is named by its cell and by hashOfFace.
  struct Diagonal {
    Index low;
    Index high;
    Index cell;
    Index faceHash;  ///< The lower half.
  };

  // These describe the last split.
  const Vec3& centre() const { return centre_; }
  const std::vector<Index>& nodes() const { return nodes_; }        ///< Ascending, each once.
  const std::vector<Tri>& triangles() const { return triangles_; }  ///< Wound outwards.
  const std::vector<Diagonal>& diagonals() const { return diagonals_; }
  /// The normalized quadrilaterals that the placing triangulation would split the other way.
  const std::vector<std::vector<Index>>& concaveQuads() const { return concaveQuads_; }

 private:
  void triangulateFaces(std::size_t cell);
  Vec3 stored(const Vec3& point) const {
    return mesh_.singlePrecision ? roundedToFloat(point) : point;
  }

  const VolumeCells& cells_;
  const TetMesh& mesh_;
  std::span<const Index> keys_;
  const FannedFaces& fanned_;
  Groups faces_;
  std::vector<Index> face_;
  std::vector<Index> nodes_;
  std::vector<Tri> triangles_;
  std::vector<std::array<Vec3, 3>> shell_;
  std::vector<Diagonal> diagonals_;
  std::vector<std::vector<Index>> concaveQuads_;
  Vec3 centre_;
};

}  // namespace tetrascope
