#pragma once

#include "Core/Hierarchy/Vertices/FrontMesh.h"
#include "Core/Hierarchy/Vertices/VertexTables.h"

namespace tetrascope {

/// Works out the fan of a split: the cells between the vertex's two children (Sondershaus 2007,
/// 5.2.2). There is one wherever the two sides meet. Its leaves are found by going down the forest,
/// a step at a time, and each step is predicted from the cells beside it and from the geometry.
///
/// The vertex's cells must be those that its collapse left.
class FanCoder {
 public:
  static const std::size_t kContextCount;

  /// `tables` must outlive it. Encoding needs only their forest, points and surface.
  explicit FanCoder(const VertexTables& tables)
      : tables_(tables), sides_(tables.forest.leafCount()) {}

  /// Throws an Error if the code does not fit the mesh.
  std::span<const FrontMesh::Cell> decode(const FrontMesh& mesh, Index vertex);

  /// For each update in turn, after its collapse. Returns the fan as `decode` will, but with the
  /// numbers given.
  std::span<const FrontMesh::Cell> encode(const FrontMesh& mesh, Index vertex,
                                          std::span<const FrontMesh::Cell> fan);
  FanCodes finish() const;

 private:
  /// An edge round the vertex, and the corners at it of the cells on the left and the right side.
  struct Site {
    Index from;
    Index to;
    std::array<Index, 2> corners;

    std::uint64_t key() const {
      return std::uint64_t{std::min(from, to)} << 32 | std::max(from, to);
    }
  };

  void findSites(const FrontMesh& mesh, Index kept, Index removed);
  template <class Oracle>
  void findFan(const FrontMesh& mesh, Index vertex, Oracle& oracle);
  template <class Oracle>
  Tet findLeaves(const FrontMesh& mesh, const Site& site, const Tet& slots, Tet vertices,
                 Oracle& oracle) const;

  const VertexTables& tables_;
  std::vector<std::uint8_t> sides_;  ///< By slot: a bit for each side that has it. Else zero.
  std::vector<Site> sites_;
  std::vector<FrontMesh::Cell> fan_;
  std::vector<std::uint16_t> decisions_;  ///< Twice the context, plus the bit.
  std::vector<std::size_t> decisionEnds_;
};

}  // namespace tetrascope
