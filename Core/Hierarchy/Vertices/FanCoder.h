#pragma once

#include "Core/Hierarchy/Vertices/FrontMesh.h"
#include "Core/Hierarchy/Vertices/VertexTables.h"

namespace tetrascope {

/// The predictive coder for the fan of a vertex split: the cells that the split adds between the
/// vertex's two children (Sondershaus 2007, 5.2.2).
///
/// Each cell around the vertex goes to the left or the right child, and a fan cell appears at each
/// face between a left and a right cell. What remains to be coded is which original cell that is,
/// as four leaves. They are found by descending the forest from the cell's four vertices. Each
/// step, left or right, is one range-coded bit, whose context comes from the neighbouring cells and
/// from the geometry. On the surface, one more bit tells whether a fan cell exists at an open face.
///
/// Both directions need the cells around the vertex to be exactly those that its collapse left.
class FanCoder {
 public:
  static const std::size_t kContextCount;

  /// `tables` must outlive this object. Encoding needs only their `forest`, `points` and
  /// `onSurface`.
  explicit FanCoder(const VertexTables& tables)
      : tables_(tables), sides_(tables.forest.leafCount()) {}

  /// Returns the fan of the split of `vertex`, which is valid until the next call. Throws an Error
  /// if the code does not fit the mesh.
  std::span<const FrontMesh::Cell> decode(const FrontMesh& mesh, Index vertex);

  /// Records a fan. Call it for each update in order, after its collapse. Returns the cells in the
  /// order and form in which `decode` will, but with the cell numbers of `fan`.
  std::span<const FrontMesh::Cell> encode(const FrontMesh& mesh, Index vertex,
                                          std::span<const FrontMesh::Cell> fan);

  /// Fits one static probability to each context, and range-codes each recorded fan on its own.
  FanCodes finish() const;

 private:
  /// A candidate for a fan cell: an edge in the link of the vertex. `corners` are the vertex's
  /// corners in the left and the right cell at that edge, or kNone where there is no such cell.
  struct Site {
    Index from;
    Index to;
    std::array<Index, 2> corners;

    std::uint64_t key() const {
      return std::uint64_t{std::min(from, to)} << 32 | std::max(from, to);
    }
  };

  void findSites(const FrontMesh& mesh, Index kept, Index removed);
  /// `oracle` answers each binary question, from the code or from the true fan, so that encoding
  /// and decoding run the same steps.
  template <class Oracle>
  void findFan(const FrontMesh& mesh, Index vertex, Oracle& oracle);
  template <class Oracle>
  Tet findLeaves(const FrontMesh& mesh, const Site& site, const Tet& slots, Tet vertices,
                 Oracle& oracle) const;

  const VertexTables& tables_;
  /// By slot: one bit for each side whose cells use it. All zero between calls.
  std::vector<std::uint8_t> sides_;
  std::vector<Site> sites_;
  std::vector<FrontMesh::Cell> fan_;
  std::vector<std::uint16_t> decisions_;   ///< For each recorded bit: 2 * context + bit.
  std::vector<std::size_t> decisionEnds_;  ///< Where each update's decisions end.
};

}  // namespace tetrascope
