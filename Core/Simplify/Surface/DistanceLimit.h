#pragma once

#include "Core/Simplify/Surface/EditableSurface.h"

namespace tetrascope {

/// Keeps a surface and its original within a distance of each other, at every point of both.
///
/// The original is cut into pieces, each of which lies wholly within the limit of one face.
class DistanceLimit {
 public:
  /// `surface` must not have been edited yet.
  DistanceLimit(const Surface& original, const EditableSurface& surface, double limit);

 private:
  struct Piece {
    Triangle corners;
    Index source;         ///< The original triangle.
    Index wing;           ///< Where it goes in the edit at hand.
    std::uint64_t share;  ///< Those of a source add up to kWhole, which tells when all have met.
  };

 public:
  /// Checks may work side by side, as edits may.
  class Check {
   public:
    explicit Check(DistanceLimit& limit) : limit_(limit) {}

    bool admits(const Edit& edit);

    /// Call this for the edit that was last admitted.
    void commit(const Edit& edit);

   private:
    void gather(const Edit& edit);
    bool holds(Index wing, const Triangle& piece) const;
    bool place(Piece piece, int depth);

    DistanceLimit& limit_;
    std::vector<Triangle> wings_;
    std::vector<Piece> loose_;
    std::vector<Piece> placed_;
    std::vector<Index> hints_;
  };

 private:
  const Surface& original_;
  const EditableSurface& surface_;
  double limit_;
  std::vector<std::vector<Piece>> pieces_;  ///< By face.
  std::vector<Index> hints_;                ///< An original triangle near each face.
};

}  // namespace tetrascope
