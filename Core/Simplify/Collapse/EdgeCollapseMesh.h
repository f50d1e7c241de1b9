#pragma once

#include <span>
#include <vector>

#include "Core/Mesh/TetMesh.h"
#include "Core/Simplify/Collapse/Cavity.h"
#include "Core/Simplify/Collapse/SurfaceFan.h"
#include "Core/Simplify/Collapse/VertexTable.h"

namespace tetrascope {

/// One segment's tetrahedra, with the edge collapse and the checks that keep the mesh valid.
/// SegmentSimplifier chooses the collapses; Coarsener runs the segments.
///
/// A collapse merges the vertex `removed` into its neighbour `kept`, which may move. The cells that
/// have both vanish, and the other cells of `removed` take `kept` instead. The caller first makes
/// two checks:
///
/// - Geometry: no remaining cell may invert or become a sliver. A Cavity tests that for each
///   position that is tried.
/// - Topology: the link condition (Dey et al. 1999) must hold, so the links of the two vertices may
///   have only the link of their edge in common. keepsTopology tests that, for the volume and for
///   the surface: the boundary and the interfaces between regions.
///
/// If the removed vertex is interior, positive volumes alone imply the link condition: the new
/// cells then fill the old ones' polyhedron exactly once. So only edges between two surface
/// vertices need keepsTopology, and no check needs to see beyond the segment. The one exception is
/// keepsTopologyAtRim.
///
/// The only connectivity is each vertex's star, from which removed cells are dropped lazily. So
/// even queries change the object, and it is not thread-safe.
class EdgeCollapseMesh {
 public:
  /// `tets` index `vertices`. `regions` has one number for each cell, or is empty. For `goodShape`,
  /// see Cavity.
  EdgeCollapseMesh(std::vector<Tet> tets, std::vector<Index> regions, VertexTable vertices,
                   double goodShape);

  const VertexTable& vertices() const { return vertices_; }

  /// Starts to load a vertex's star and quadric into the cache.
  void prefetch(Index vertex) const {
    const Index* corners = corners_.data() + stars_[vertex].start;
    __builtin_prefetch(corners);
    __builtin_prefetch(corners + stars_[vertex].count);
    vertices_.prefetch(vertex);
  }

  const Tet& cell(Index number) const { return tets_[number]; }

  /// The corners at a vertex, numbered 4 * cell + slot, where the slot is the vertex's place in the
  /// cell. Valid until the next collapse.
  std::span<const Index> star(Index vertex);

  /// Every vertex that shares an edge with `vertex`. Valid until the next call of this or of
  /// keepsTopology.
  std::span<const Index> neighbours(Index vertex);

  /// Whether an edge between two surface vertices satisfies the link condition. An edge that runs
  /// through the interior does not. Both stars must lie wholly in the segment, as those of
  /// vertices with Mobility::Free do.
  bool keepsTopology(Index kept, Index removed);

  /// Whether an interior vertex may collapse into one on a rim, where the mesh may overlap itself
  /// so that positive volumes prove nothing. `kept` need not be free.
  bool keepsTopologyAtRim(Index kept, Index removed);

  /// The surface faces around each end of the edge, after keepsTopology has returned true.
  const SurfaceFan& keptFan() const { return keptFan_; }
  const SurfaceFan& removedFan() const { return removedFan_; }

  /// The cavity of a collapse in which `kept` stays where it is. Valid until the next cavity is
  /// asked for.
  const Cavity& cavityOfVertex(Index removed, Index kept);

  /// The cavity of a collapse in which both ends move. Valid until the next cavity is asked for.
  const Cavity& cavityOfEdge(Index a, Index b);

  /// Merges `removed` into `kept` at `position`, and sums their quadrics. It checks nothing.
  /// Returns the number of cells removed.
  int collapse(Index kept, Index removed, const Vec3& position);

 private:
  /// The part of `corners_` that holds one vertex's star.
  struct Slice {
    Index start;
    Index count;
  };

  bool satisfiesLinkCondition(Index u, Index v);
  void reserveCorners(std::size_t count);

  std::vector<Tet> tets_;  ///< A removed cell has kNone as its first vertex.
  std::vector<Index> regions_;
  VertexTable vertices_;
  std::vector<Index> corners_;  ///< All stars. They may still list removed cells.
  std::vector<Slice> stars_;

  /// By vertex: a stamp that marks it as visited, without any clearing.
  std::vector<Index> marks_;
  Index lastMark_ = 0;
  std::vector<Index> neighbours_;
  std::vector<std::uint64_t> chords_;
  std::vector<std::uint64_t> ringEdges_;
  Cavity cavity_;
  SurfaceFan keptFan_;
  SurfaceFan removedFan_;
};

}  // namespace tetrascope
