#pragma once

#include <map>
#include <vector>

#include "Core/Mesh/TetMesh.h"

class vtkCell;

namespace tetrascope {

/// Splits volume cells of any type so that neighbours agree on the faces between them. Every choice
/// on a face depends only on the face's points and the order of their ids.
class CellSplitter {
 public:
  /// Appends to `mesh`'s cells. A polyhedron also appends its centre to the points.
  explicit CellSplitter(TetMesh& mesh) : mesh_(mesh) {}

  void split(vtkCell& cell);

  /// For each point that was appended, those that it is the mean of.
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
