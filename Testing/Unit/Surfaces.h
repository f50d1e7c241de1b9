#pragma once

#include "Testing/Unit/Meshes.h"

// Test surfaces, and measurements that use none of the algorithms under test.
namespace tetrascope::testing {

/// The unit square as `side` squared pairs of triangles, each point then put at `place(x, y)`.
TriMesh sheet(int side, const std::function<Vec3(double, double)>& place);

/// The faces that one cell alone has, wound outwards, on all the mesh's points.
TriMesh skinOf(const TetMesh& mesh);

/// The number of times that an edge passes through a face, by trying them all.
int piercings(const TriMesh& mesh);

struct Topology {
  int euler = 0;
  int pieces = 0;
  int borders = 0;  ///< Connected sets of edges that have one face.

  bool operator==(const Topology&) const = default;
};

Topology topologyOf(const TriMesh& mesh);

/// The greatest distance of a grid of points on each face from the other surface, both ways, in
/// diagonals of the first.
double sampledHausdorff(const TriMesh& first, const TriMesh& second);

}  // namespace tetrascope::testing
