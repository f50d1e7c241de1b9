#pragma once

#include "Core/Formats/Tetlod/ConnectivityCodec.h"

namespace tetrascope {

/// The cut-border: the triangles between the cells that are coded and those that are not, in a
/// first-in, first-out queue. The encoder and the decoder each keep one, in step. Each vertex lists
/// its faces, instead of faces being linked across edges, so non-manifold spots need no special
/// case. docs/tetlod-format.md gives the rules.
class CutBorder {
 public:
  struct Face {
    Tri vertices;  ///< Wound outwards from the coded cell.
    Index behind;  ///< The coded cell's fourth vertex.
    Index cell;
  };

  CutBorder(std::size_t cellCount, std::size_t pointCount);

  /// Takes the oldest open face as the gate, and closes it. Returns false if there is none.
  bool nextGate();
  const Face& gate() const { return gate_; }

  /// Enumerates the likely fourth vertices of the cell beyond the gate, the likeliest first.
  /// Returns kNone once `number` is past the last.
  Index candidate(std::size_t number);

  /// Adds a point, as the gate's apex or for `start`, and returns its number.
  Index addPoint(bool atGate);

  /// Adds a cell that is not reached through a gate, and opens its faces.
  void start(const Tet& tet);

  /// Adds the cell between the gate and `apex`. Each of its other faces closes a matching open
  /// face, or else is opened.
  void attach(Index apex);

  const Traversal& traversal() const { return traversal_; }
  Traversal release() && { return std::move(traversal_); }

 private:
  /// A face at a vertex, with the vertices that follow and precede that vertex in it.
  struct Spoke {
    Index next;
    Index previous;
    Index face;
  };

  /// A vertex's slice of `spokes_`. Closed faces stay in it until the next `sweep`.
  struct Fan {
    Index first;
    Index size;
    Index capacity;
  };

  /// An open face that has an edge in common with the gate, and its third vertex, `tip`. The format
  /// calls it a wing.
  struct Wing {
    Index tip;
    Index face;
    unsigned edge;
  };

  /// Calls `visit(spoke, isOpen)` for each of a vertex's spokes. Drops the closed ones, and returns
  /// the rest.
  template <class Visit>
  std::span<const Spoke> sweep(Index vertex, Visit visit);
  void findWings();
  void makeRoom(Index vertex);
  void open(const Tri& vertices, Index behind);

  Traversal traversal_;
  std::vector<Face> faces_;
  std::vector<std::uint8_t> isOpen_;
  std::vector<Spoke> spokes_;
  std::vector<Fan> fans_;
  Index next_ = 0;  ///< No face before this one is open.
  Face gate_{};
  std::vector<Wing> wings_;  ///< Only the first `wingCount_` are valid.
  std::size_t wingCount_ = 0;
  bool knowsWings_ = false;
};

}  // namespace tetrascope
