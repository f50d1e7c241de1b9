#pragma once

#include "Core/Simplify/Bounded/Cones.h"
#include "Core/Simplify/Bounded/ErrorProbe.h"

namespace tetrascope {

/// Decides what ErrorProbe does, but faster where the new cells cover few of the original's, as
/// most do.
///
/// It finds the original cells by a flood fill from the apex, across the faces that may meet a
/// cone. Each vertex is tested against all cones at once, and bit masks then tell which pairs of a
/// cell and a cone could break a limit. Only those are intersected. The fields must all be on the
/// points. Use one probe for each thread.
class FloodProbe {
 public:
  /// `original` must outlive this object. If the boundary `mayHaveMoved`, a cone can leave the
  /// original and enter it again, so a flood that meets the boundary decides nothing.
  FloodProbe(const OriginalField& original, bool mayHaveMoved);

  enum class Verdict { Within, Exceeds, Undecided };

  /// Compares cones over the original's vertices and values. It gives up after some ten thousand
  /// cells.
  Verdict test(const Cones& cones, std::span<const double> limits);

  /// After Verdict::Exceeds, where that is. Its cell is kNone if a cone cannot be measured.
  const Location& witness() const { return witness_; }

  /// Like ErrorProbe::measure, but returns nothing where `test` would be undecided.
  std::optional<std::vector<double>> measure(const Tet& tet, std::span<const double> limits);

 private:
  class Visited;

  struct Point {
    Cones::Sides sides;
    Weights heights;   ///< Along each of the `axes_`.
    unsigned outcode;  ///< A bit for each plane of the cones' common k-DOP that it is on or beyond.
  };

  /// An original cell, and the cones that may exceed a limit in it.
  struct Suspect {
    Index cell;
    Tet points;  ///< Its vertices' numbers in the flood.
    Cones::Mask cones;
  };

  Weights heightsOf(const Vec3& position) const;
  void enclose(const Cones& cones);
  bool testPoint(Index number, const Cones& cones, std::span<const double> limits,
                 bool isMeasuring);
  Verdict flood(const Cones& cones, std::span<const double> limits, bool isMeasuring);
  Verdict floodWithin(int bits, const Cones& cones, std::span<const double> limits,
                      bool isMeasuring);
  Cones::Mask conesNear(const Suspect& suspect) const;
  bool mayExceedIn(const Cones& cones, std::size_t cone, const Tet& cell,
                   const double* limits) const;

  const OriginalField& original_;
  bool mayHaveMoved_;
  ErrorProbe exact_;
  Cones single_;
  /// The planes of a thin cone's faces keep few cells away, so each cone also has a k-DOP. Its axes
  /// are the normals of an original cell at the apex, which suit the shape of the cells around.
  std::array<Vec3, 4> axes_;
  Vec3 origin_;
  std::array<std::array<Weights, 2>, Cones::kMaxFaces>
      extents_;                    ///< By cone: the least heights and the greatest.
  std::array<Weights, 2> extent_;  ///< Of all cones.

  /// The tables of the two Visited, and the number that each goes on with in the next flood.
  std::array<std::vector<std::uint64_t>, 2> tables_;
  std::array<Index, 2> nextNumbers_{};
  bool isFull_ = false;  ///< The last flood has given up for lack of room in them.
  std::vector<Index> cells_;
  std::vector<Index> vertices_;
  std::vector<Point> points_;  ///< For each of `vertices_`.
  Index vertexCount_ = 0;
  std::vector<Tet> wave_;  ///< The numbers of the vertices of the cells that are next.
  std::vector<Suspect> suspects_;
  std::size_t suspectCount_ = 0;

  std::vector<double> scaledLimits_;
  Location witness_;
};

}  // namespace tetrascope
