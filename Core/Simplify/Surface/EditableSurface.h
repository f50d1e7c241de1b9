#pragma once

#include <utility>

#include "Core/Simplify/Surface/WeldedSurface.h"

namespace tetrascope {

/// A planned local change that replaces some faces by a fan around one vertex, the apex. Edge
/// collapses, vertex moves and edge flips all have this form, so they go through the same checks.
struct Edit {
  /// A pinch closes a tunnel by contracting a loop of three edges. That leaves two fans, one on
  /// each side of the loop.
  enum class Kind { Collapse, Move, Flip, Pinch };

  /// A face of the fan. It reuses an old face, with `apex` at `corner`, followed by `a` and `b`.
  struct FanFace {
    Index corner;
    Index apex;
    Index a;
    Index b;

    Index face() const { return corner / 3; }
  };

  Kind kind = Kind::Collapse;
  Index apex = kNone;
  Index removed = kNone;     ///< The vertex that a collapse or a pinch removes.
  Vec3 position;             ///< The apex's position after the edit.
  std::vector<Index> faces;  ///< All the faces that change or are removed.
  std::vector<FanFace> fan;
  Box box;  ///< The bounding box of `faces` before the edit.
};

/// A triangle mesh under edits that preserve its topology and that of its feature curves (see
/// `WeldedSurface::isFeature`); only a pinch changes the genus. It may be non-manifold. Faces keep
/// their numbers, and a corner is numbered 3 * face + slot.
///
/// An edit is planned, then checked, then applied. Threads may do so at once if their edits' boxes
/// are disjoint.
class EditableSurface {
 public:
  /// Whether a vertex is inside a sheet, on one feature curve, or where curves branch or end or
  /// sheets touch. In a collapse, the end with the higher class survives.
  enum class VertexClass : std::uint8_t { Sheet, Curve, Corner };

  /// `pinned` vertices count as corners, which are neither moved nor removed.
  EditableSurface(const WeldedSurface& input, std::span<const Index> pinned);

  /// Pins the vertices on the border with another rank's mesh. No new edge is made between two of
  /// them, since the other rank might make it too.
  void freeze(std::span<const Index> vertices);

  const std::vector<Vec3>& points() const { return points_; }
  const std::vector<Tri>& faces() const { return faces_; }

  /// The faces, with wedges in place of vertices (see WeldedSurface).
  const std::vector<Tri>& wedges() const { return wedges_; }
  VertexClass vertexClass(Index vertex) const { return classes_[vertex]; }
  bool isAlive(Index face) const { return faces_[face][0] != kNone; }
  Index vertex(Index corner) const { return vertexAt(faces_, corner); }

  /// The ends of the edge opposite a corner.
  std::array<Index, 2> edge(Index corner) const {
    return {vertex(nextCorner(corner)), vertex(previousCorner(corner))};
  }
  Triangle triangle(Index face) const {
    return {points_[faces_[face][0]], points_[faces_[face][1]], points_[faces_[face][2]]};
  }

  /// A face of the fan, as it will be after the edit.
  Triangle triangle(const Edit& edit, const Edit::FanFace& fanFace) const {
    return {fanFace.apex == edit.apex ? edit.position : points_[fanFace.apex], points_[fanFace.a],
            points_[fanFace.b]};
  }

  /// Whether the classes of an edge's ends allow its collapse.
  bool mayJoin(Index u, Index v) const {
    if (isFrozen(u) || isFrozen(v)) return false;
    return vertexClass(u) == VertexClass::Sheet || vertexClass(v) == VertexClass::Sheet ||
           (std::min(vertexClass(u), vertexClass(v)) == VertexClass::Curve && isFeature(u, v));
  }

  /// Both functions fill in `edit`, with the apex at its present position.
  void planCollapse(Index u, Index v, Edit& edit);
  void planMove(Index vertex, Edit& edit);

  /// Plans a flip of the edge from `a` to `b`. Returns false if there is no such edge, or if it is
  /// a feature or otherwise must not be flipped.
  bool planFlip(Index a, Index b, Edit& edit);

  /// Converts a planned collapse that would change the topology into a pinch. Returns false unless
  /// its edge lies on a loop of three edges around a tunnel. It may search the whole surface, so no
  /// other edit may run meanwhile.
  bool planPinch(Edit& edit);

  /// For a collapse, tests the link condition (Dey et al. 1999), with features as boundaries. For a
  /// flip, tests that the new edge does not exist already.
  bool keepsTopology(const Edit& edit);

  /// Whether no face of the fan folds over or becomes a needle.
  bool keepsFaces(const Edit& edit) const;

  /// Calls `merge(kept, removed)` for each pair of wedges that a collapse joins.
  template <class Merge>
  void forMergedWedges(const Edit& collapse, Merge merge) const {
    Index last = kNone;
    for (const Index face : collapse.faces) {
      const Tri& own = faces_[face];
      if (!contains(own, collapse.apex) || !contains(own, collapse.removed)) continue;
      const Index removed = wedgeOf(face, collapse.removed);
      if (std::exchange(last, removed) != removed) merge(wedgeOf(face, collapse.apex), removed);
    }
  }

  void apply(const Edit& edit);

  /// A live face that lies where the given one did, on the same side of any seam.
  Index successorOf(Index face) const;

 private:
  void classifyVertex(const WeldedSurface& input, Index vertex);
  bool isFeature(Index u, Index v) const;
  bool isFrozen(Index vertex) const { return !frozen_.empty() && frozen_[vertex]; }
  Index wedgeOf(Index face, Index vertex) const {
    const Tri& own = faces_[face];
    return wedges_[face][own[0] == vertex ? 0 : (own[1] == vertex ? 1 : 2)];
  }
  /// Visits the corners of the live faces at a vertex, and unlinks dead ones on the way.
  template <class Visit>
  void forEachCorner(Index vertex, Visit visit) {
    for (Index* link = &firstCorner_[vertex]; *link != kNone;) {
      const Index corner = *link;
      if (isAlive(corner / 3)) {
        visit(corner);
        link = &laterCorner_[corner];
      } else {
        *link = laterCorner_[corner];
      }
    }
  }
  void begin(Edit::Kind kind, Index apex, Edit& edit) const;
  void addStar(Index vertex, Edit& edit);
  bool connected(Index u, Index v, const Tri& avoided);
  void applyPinch(const Edit& edit);
  void applyCollapse(const Edit& edit);
  void reattach(Index corner, Index source);

  std::vector<Vec3> points_;
  std::vector<Tri> faces_;  ///< A dead face is {kNone, the face that replaced it, kNone}.
  std::vector<Tri> wedges_;
  /// By vertex: the head of a linked list of its corners, which may include dead faces'.
  std::vector<Index> firstCorner_;
  std::vector<Index> laterCorner_;  ///< By corner: the links of those lists.
  std::vector<VertexClass> classes_;
  std::vector<bool> frozen_;                      ///< By vertex; empty if none is frozen.
  std::vector<std::array<Index, 2>> alongCurve_;  ///< A curve vertex's two neighbours on it.
  std::vector<std::uint8_t> marks_;  ///< Scratch space by vertex; all zero between calls.
};

}  // namespace tetrascope
