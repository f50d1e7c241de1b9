#pragma once

#include <utility>

#include "Core/Simplify/Surface/WeldedSurface.h"

namespace tetrascope {

/// A change that replaces some faces by a fan round one vertex.
struct Edit {
  /// A pinch closes a tunnel at a loop of three edges. That leaves a fan on each side of it.
  enum class Kind { Collapse, Move, Flip, Pinch };

  /// A face of the fan. Its apex will be at `corner`, followed by `a` and `b`.
  struct Wing {
    Index corner;
    Index apex;
    Index a;
    Index b;

    Index face() const { return corner / 3; }
  };

  Kind kind = Kind::Collapse;
  Index apex = kNone;
  Index removed = kNone;
  Vec3 position;             ///< Of the apex.
  std::vector<Index> faces;  ///< All that change or go.
  std::vector<Wing> wings;
  Box box;  ///< Round those faces, as they are.
};

/// A surface under edits that keep its topology and that of its features. Faces keep their numbers.
///
/// Edits may be planned and applied side by side while their boxes lie in separate places.
class EditableSurface {
 public:
  /// Where a vertex lies. The end of an edge that has the higher rank survives its collapse.
  enum class VertexClass : std::uint8_t { Sheet, Curve, Corner };

  /// `pinned` vertices count as corners, which neither move nor go.
  EditableSurface(const WeldedSurface& input, std::span<const Index> pinned);

  /// Pins vertices that another mesh has too. They get no new edges to each other, which that one
  /// might make as well.
  void freeze(std::span<const Index> vertices);

  const std::vector<Vec3>& points() const { return points_; }
  const std::vector<Tri>& faces() const { return faces_; }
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
  Triangle triangle(const Edit& edit, const Edit::Wing& wing) const {
    return {wing.apex == edit.apex ? edit.position : points_[wing.apex], points_[wing.a],
            points_[wing.b]};
  }

  /// Whether the ranks of an edge's ends allow its collapse.
  bool mayJoin(Index u, Index v) const {
    if (isFrozen(u) || isFrozen(v)) return false;
    return vertexClass(u) == VertexClass::Sheet || vertexClass(v) == VertexClass::Sheet ||
           (std::min(vertexClass(u), vertexClass(v)) == VertexClass::Curve && isFeature(u, v));
  }

  /// These fill in `edit`, with the apex where it is.
  void planCollapse(Index u, Index v, Edit& edit);
  void planMove(Index vertex, Edit& edit);

  /// Returns false if there is no such edge that can be turned.
  bool planFlip(Index a, Index b, Edit& edit);

  /// Turns a collapse that would not keep the topology into a pinch. Returns false unless its edge
  /// lies on a loop of three round a tunnel. It may look at the whole surface.
  bool planPinch(Edit& edit);

  /// For a collapse, the link condition (Dey et al. 1999) with features as boundaries. For a flip,
  /// that the new edge is not there already.
  bool keepsTopology(const Edit& edit);

  /// Whether no face turns over or becomes a needle.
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

  /// A face that is alive and lies where the given one did, on the same side of any seam.
  Index heirOf(Index face) const;

 private:
  void classifyVertex(const WeldedSurface& input, Index vertex);
  bool isFeature(Index u, Index v) const;
  bool isFrozen(Index vertex) const { return !frozen_.empty() && frozen_[vertex]; }
  Index wedgeOf(Index face, Index vertex) const {
    const Tri& own = faces_[face];
    return wedges_[face][own[0] == vertex ? 0 : (own[1] == vertex ? 1 : 2)];
  }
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
  std::vector<Tri> faces_;  ///< A dead one is {kNone, a face that took its place, ...}.
  std::vector<Tri> wedges_;
  std::vector<Index> firstCorner_;  ///< Each vertex lists its corners, and perhaps dead ones.
  std::vector<Index> laterCorner_;
  std::vector<VertexClass> classes_;
  std::vector<bool> frozen_;  ///< May be empty.
  std::vector<std::array<Index, 2>> alongCurve_;
  std::vector<std::uint8_t> marks_;  ///< Zero between calls.
};

}  // namespace tetrascope
