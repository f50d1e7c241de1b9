#pragma once

#include "Core/Formats/Tetlod/ConnectivityCodec.h"

namespace tetrascope {

/// The cut-border: the faces of a growing mesh beyond which there may be a cell. The encoder and
/// the decoder keep one each, in step. docs/tetlod-format.md gives its rules.
class CutBorder {
 public:
  struct Face {
    Tri vertices;  ///< Wound outwards.
    Index behind;  ///< Its cell's fourth vertex.
    Index cell;
  };

  CutBorder(std::size_t cellCount, std::size_t pointCount);

  /// Takes the oldest open face as the gate, and closes it. Returns false if there is none.
  bool nextGate();
  const Face& gate() const { return gate_; }

  /// The vertices that the cell beyond the gate may have, the likeliest first; then kNone.
  Index candidate(std::size_t number);

  /// Returns its number.
  Index addPoint(bool atGate);

  void start(const Tet& tet);
  void attach(Index apex);

  const Traversal& traversal() const { return traversal_; }
  Traversal release() && { return std::move(traversal_); }

 private:
  /// A face at a vertex, with the vertices after and before that one.
  struct Spoke {
    Index next;
    Index previous;
    Index face;
  };

  /// A vertex's stretch of `spokes_`. Closed faces stay until it is next looked at.
  struct Fan {
    Index first;
    Index size;
    Index capacity;
  };

  /// An open face beyond one of the gate's edges.
  struct Wing {
    Index tip;
    Index face;
    unsigned edge;
  };

  /// Calls `visit(spoke, isOpen)` for each of a vertex's spokes, and keeps and returns the open
  /// ones.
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
  Index next_ = 0;
  Face gate_{};
  std::vector<Wing> wings_;  ///< Only the first `wingCount_` count.
  std::size_t wingCount_ = 0;
  bool knowsWings_ = false;
};

}  // namespace tetrascope
