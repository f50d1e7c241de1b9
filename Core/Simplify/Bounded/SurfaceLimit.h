#pragma once

#include <map>
#include <set>

#include "Core/Mesh/Surface.h"
#include "Core/Simplify/Collapse/Coarsener.h"

namespace tetrascope {

/// Keeps the Hausdorff distance of a volume's boundary, and of each interface, from its original
/// within a limit. Distances are measured against the original, so they do not add up from collapse
/// to collapse.
///
/// For the distance from the original, its triangles are cut into pieces, each of which lies wholly
/// within the limit of one present face. A collapse must find a new face for each piece of the
/// faces that it removes. For the other direction, each new face is proven against the original.
/// The pieces are cut anew in each round, so the logs can be truncated anywhere.
class SurfaceLimit {
 public:
  /// The coarsener's present surface counts as the original. It must outlive this object. `limit`
  /// is a length.
  SurfaceLimit(const Coarsener& coarsener, double limit);

  void beginRound();

 private:
  /// The regions behind a face and in front of it.
  using Sides = std::pair<Index, Index>;

  struct Piece {
    Triangle corners;
    Index source;  ///< The triangle that it was cut from, within its sheet.
  };
  /// By face, with its vertices ascending.
  using Pieces = std::map<Tri, std::vector<Piece>>;

 public:
  /// One segment's view of the surface, in one round. Those of different segments may run in
  /// parallel.
  class Check {
   public:
    explicit Check(const SurfaceLimit& limit) : limit_(limit) {}

    /// Whether `removed` may collapse into `kept`, with the vertices numbered as in the whole mesh.
    /// The new faces need no proof if they `areKnownNear`. It may refuse a collapse that keeps the
    /// limit.
    bool admits(std::span<const SurfaceFan::Face> fan, Index kept, Index removed,
                bool areKnownNear);

    /// Reassigns the pieces, after the collapse that was last admitted.
    void commit();

    /// Notes a collapse that leaves the surface exactly where it is. It needs no check, but its
    /// faces then have no pieces, and cannot move again in this round.
    void noteFlat(std::span<const SurfaceFan::Face> fan, Index kept);

   private:
    const std::vector<Piece>* piecesOf(const Tri& face) const;

    const SurfaceLimit& limit_;
    Pieces changed_;
    Pieces proposed_;
    std::set<Index> stale_;
  };

 private:
  /// The faces between one pair of regions.
  struct Sheet {
    TriMesh mesh;
    std::vector<Tri> faces;  ///< The same, with the whole mesh's vertices, ascending.
  };
  std::map<Sides, Sheet> presentSheets() const;
  void cutIntoPieces(const Sheet& original, const Sheet& present);

  const Coarsener& coarsener_;
  double limit_;
  std::map<Sides, Sheet> originals_;
  std::map<Sides, Surface> surfaces_;  ///< Of those.
  Pieces pieces_;
  std::set<Index>
      stuck_;  ///< The vertices of faces that may hold a triangle which could not be cut.
};

}  // namespace tetrascope
