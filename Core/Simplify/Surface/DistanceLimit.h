#pragma once

#include "Core/Simplify/Surface/EditableSurface.h"

namespace tetrascope {

/// Keeps the Hausdorff distance between a surface and its original within a limit, by vetoing
/// edits.
///
/// For the distance from the original, its triangles are cut into pieces, each of which lies wholly
/// within the limit of one face. An edit must find a new face for each piece of the faces that it
/// changes. For the other direction, each new face is proven against the original.
class DistanceLimit {
 public:
  /// `surface` must not have been edited yet. Both surfaces must outlive this object. `limit` is in
  /// the mesh's units.
  DistanceLimit(const Surface& original, const EditableSurface& surface, double limit);

 private:
  struct Piece {
    Triangle corners;
    Index source;   ///< The original triangle that it was cut from.
    Index fanFace;  ///< Its index in the fan of the edit being checked.
    /// The pieces of one source add up to kWhole, which tells when all of them have met again.
    std::uint64_t portion;
  };

 public:
  /// One thread's workspace for checking edits. Checks may run in parallel wherever edits may.
  class Check {
   public:
    explicit Check(DistanceLimit& limit) : limit_(limit) {}

    /// Whether the surface stays within the limit after the edit. It may refuse one that does.
    bool admits(const Edit& edit);

    /// Reassigns the pieces. Call it only for the edit that was last admitted.
    void commit(const Edit& edit);

   private:
    void gather(const Edit& edit);
    bool holds(Index fanFace, const Triangle& piece) const;
    bool assign(Piece piece, int depth);

    DistanceLimit& limit_;
    std::vector<Triangle> fanTriangles_;
    std::vector<Piece> unassigned_;  ///< The pieces that need a face.
    std::vector<Piece> assigned_;    ///< The pieces that have found one.
    std::vector<Index> hints_;
  };

 private:
  const Surface& original_;
  const EditableSurface& surface_;
  double limit_;
  std::vector<std::vector<Piece>> pieces_;  ///< By face.
  /// By face: an original triangle near it, to start searches from.
  std::vector<Index> hints_;
};

}  // namespace tetrascope
