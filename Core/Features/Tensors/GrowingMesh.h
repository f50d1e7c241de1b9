#pragma once

#include "Core/Mesh/Surface.h"

namespace tetrascope::tensors {

/// The cut-border machine's operations at a gate (Gumhold and Strasser 1998): add a new vertex,
/// connect to the left or the right neighbour, close a loop of three edges, split a loop, merge two
/// loops, or declare the gate a border of the surface.
enum class Operation { Centre, Left, Right, End, Split, Merge, Border };

/// How often each Operation was used.
using OperationCounts = std::array<std::size_t, 7>;

/// The connectivity of an advancing front: triangles are added one by one at the loops of open
/// edges around them, the cut-border. The edge at which one is added is the gate.
///
/// This is a half-edge structure. An edge is numbered 3 * triangle + slot, starts at that corner,
/// and has its triangle on the left.
class GrowingMesh {
 public:
  /// Starts with the triangle of vertices 0, 1 and 2.
  GrowingMesh();

  const std::vector<Tri>& triangles() const { return triangles_; }
  const OperationCounts& counts() const { return counts_; }

  Index start(Index edge) const { return vertexAt(triangles_, edge); }
  Index end(Index edge) const { return start(nextCorner(edge)); }

  /// Whether no triangle lies across the edge. Only open edges have a `next` and a `previous` in
  /// their loop.
  bool isOpen(Index edge) const { return links_[edge].twin == kNone; }
  Index next(Index edge) const { return links_[edge].next; }
  Index previous(Index edge) const { return links_[edge].previous; }

  /// Whether the edge is open, and has not been given up.
  bool isGate(Index edge) const { return isOpen(edge) && !links_[edge].isBorder; }

  /// The operation Centre: adds a triangle from the gate to a vertex that no triangle has yet.
  void extend(Index gate, Index vertex);

  /// Left, Right, End, Split or Merge: adds a triangle from the gate to the start of the open edge
  /// `target`.
  void join(Index gate, Index target);

  /// The operation Border. The edge stays in its loop, where a triangle from another gate may still
  /// close it.
  void giveUp(Index gate);

  /// The largest connected piece that is a manifold. Two loops that were given up can still touch
  /// at a vertex, and there all fans but the largest are left out.
  std::vector<Tri> manifoldPiece(std::size_t vertexCount) const;

 private:
  struct Link {
    Index twin = kNone;
    Index previous = kNone;
    Index next = kNone;
    bool isBorder = false;
  };

  /// Returns the new edge that starts where the gate does. The one after it ends where the gate
  /// does.
  Index addTriangle(Index gate, Index apex);
  void chain(Index first, Index second);
  void glue(Index a, Index b);
  bool inOneLoop(Index a, Index b) const;
  void removePinches(std::size_t vertexCount, std::vector<bool>& removed) const;
  void count(Operation operation) { ++counts_[static_cast<int>(operation)]; }

  std::vector<Tri> triangles_;
  std::vector<Link> links_;
  OperationCounts counts_{};
};

}  // namespace tetrascope::tensors
