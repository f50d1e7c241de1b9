#pragma once

#include <span>
#include <vector>

#include "Core/Mesh/TetMesh.h"
#include "Core/Simplify/Collapse/Cavity.h"
#include "Core/Simplify/Collapse/SurfaceFan.h"
#include "Core/Simplify/Collapse/VertexTable.h"

namespace tetrascope {

/// One segment's cells, with the edge collapse and the checks that keep the mesh valid.
///
/// If the removed vertex is interior, positive volumes alone imply the link condition: the new
/// cells then fill the old ones' polyhedron exactly once. So only edges between two surface
/// vertices need keepsTopology, and no check needs to see beyond the segment.
class EdgeCollapseMesh {
 public:
  /// `regions` has one number per cell, or is empty.
  EdgeCollapseMesh(std::vector<Tet> tets, std::vector<Index> regions, VertexTable vertices,
                   double goodShape);

  const VertexTable& vertices() const { return vertices_; }

  void prefetch(Index vertex) const {
    const Index* corners = corners_.data() + stars_[vertex].start;
    __builtin_prefetch(corners);
    __builtin_prefetch(corners + stars_[vertex].count);
    vertices_.prefetch(vertex);
  }

  const Tet& cell(Index number) const { return tets_[number]; }

  /// The corners at a vertex. Valid until the next collapse.
  std::span<const Index> star(Index vertex);

  /// Every vertex that shares an edge with `vertex`. Valid until the next call.
  std::span<const Index> neighbours(Index vertex);

  /// The link condition for an edge between two surface vertices that are free to move.
  bool keepsTopology(Index kept, Index removed);

  /// The surface round both ends of the edge last given to keepsTopology.
  const SurfaceFan& keptFan() const { return keptFan_; }
  const SurfaceFan& removedFan() const { return removedFan_; }

  /// For a collapse in which `kept` stays where it is, and for one in which both ends move. Either
  /// is valid until the next call.
  const Cavity& cavityOfVertex(Index removed, Index kept);
  const Cavity& cavityOfEdge(Index a, Index b);

  /// Returns the number of cells removed.
  int collapse(Index kept, Index removed, const Vec3& position);

 private:
  struct Stretch {
    Index start;
    Index count;
  };

  bool linksMeetOnlyInRing(Index u, Index v);
  void reserveCorners(std::size_t count);

  std::vector<Tet> tets_;  ///< A removed cell starts with kNone.
  std::vector<Index> regions_;
  VertexTable vertices_;
  std::vector<Index> corners_;  ///< The stars. They may still list removed cells.
  std::vector<Stretch> stars_;

  std::vector<Index> marks_;
  Index lastMark_ = 0;
  std::vector<Index> neighbours_;
  std::vector<std::uint64_t> linkEdges_;
  std::vector<std::uint64_t> ringEdges_;
  Cavity cavity_;
  SurfaceFan keptFan_;
  SurfaceFan removedFan_;
};

}  // namespace tetrascope
