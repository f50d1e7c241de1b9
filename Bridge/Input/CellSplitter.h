#pragma once

#include <map>
#include <vector>

#include "Core/Mesh/TetMesh.h"

class vtkCell;

namespace tetrascope {

/// Splits volume cells of any type into conforming tetrahedra. Every choice on a face depends only
/// on the face's points and the order of their ids, so neighbouring cells agree on it.
class CellSplitter {
 public:
  /// `mesh` must have the dataset's points, and outlive this object.
  explicit CellSplitter(TetMesh& mesh) : mesh_(mesh) {}

  /// Appends the cell's tetrahedra to the mesh. A polyhedron also appends its centre to the points.
  void split(vtkCell& cell);

  /// For each appended centre, the points that it is the mean of.
  const Groups& centres() const { return centres_; }

 private:
  void splitLinear(vtkCell& cell);
  void splitPolyhedron(vtkCell& cell);

  TetMesh& mesh_;
  Groups centres_;
  std::map<std::uint64_t, std::vector<Tet>> patterns_;  ///< By cell type and order of ids.
};

/// The triangles or tetrahedra that a cell's own Triangulate gives, as its point ids.
template <std::size_t N>
std::vector<Simplex<N>> ownTriangulation(vtkCell& cell, int variant);

}  // namespace tetrascope
