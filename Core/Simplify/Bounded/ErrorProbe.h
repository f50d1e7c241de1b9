#pragma once

#include <optional>
#include <span>
#include <vector>

#include "Core/Mesh/CellLocator.h"
#include "Core/Simplify/Bounded/FieldBvh.h"
#include "Core/Simplify/Bounded/TetIntersection.h"

namespace tetrascope {

/// Proves how far a cell over the original's vertices is from the original, by branch and bound.
/// Nothing adds up from collapse to collapse. Limits and errors are in spans, one per field.
///
/// For its cell arrays, a cell takes the values of FieldBvh::cellAt its centroid.
class ErrorProbe {
 public:
  explicit ErrorProbe(const FieldBvh& tree);

  /// Prepares for cells over these vertices. Returns false if none of them can exceed the limits.
  bool focus(std::span<const Index> vertices, std::span<const double> limits);

  /// A place in the original where a cell in focus exceeds the limits, if there is one. Its cell is
  /// kNone if the cause is not a place.
  std::optional<Location> findExcess(const Tet& tet, std::span<const double> limits);

  /// For a cell that is known to be within `limits`: bounds at most 2% above its errors.
  std::vector<double> measure(const Tet& tet, std::span<const double> limits);

 private:
  bool take(const Tet& tet);
  bool mayExceed(Index at) const;
  bool mayExceed(const Tet& tet, Index cell) const;
  template <class Visit>
  bool search(Visit visit);
  template <class Visit>
  bool searchCell(Index cell, Visit& visit);
  template <class ErrorOf>
  bool exceeds(ErrorOf errorOf) const;

  const FieldBvh& tree_;
  std::vector<Index> frontier_;  ///< The nodes that matter to the cells in focus.
  std::vector<double> limits_;

  // The cell in hand.
  Corners corners_;
  std::array<Vec3, 3> edges_;
  std::optional<Barycentric> barycentric_;
  Vec3 centre_;
  Vec3 half_;
  double noise_ = 0;
  std::vector<Weights> values_;
  std::vector<Vec3> gradients_;
  TetIntersection intersection_;
};

}  // namespace tetrascope
