#pragma once

#include <optional>
#include <span>
#include <vector>

#include "Core/Mesh/CellLocator.h"
#include "Core/Simplify/Bounded/OriginalField.h"
#include "Core/Simplify/Bounded/TetIntersection.h"

namespace tetrascope {

/// The relative rounding error of barycentric coordinates is taken as a few times that of a double.
inline constexpr double kCoordinateRounding = 1e-15;

/// The rounding error of an interpolated value, as a fraction of the spread of its cell's values.
inline constexpr double kValueRounding = 1e-13;

/// A cell whose barycentric coordinates have a larger rounding error cannot be measured. The error
/// must stay well within the slack that every bound adds for it.
inline constexpr double kMaxCoordinateNoise = kMeasuringSlack / 8;

/// Proves or refutes that one new tetrahedron is within the error limits of the original mesh, by
/// branch and bound. The cell's vertices are the original's, with their values. It is always
/// compared with the original, so errors do not accumulate from collapse to collapse.
///
/// The cell's field is linear, and each node of the FieldBvh holds the original's between two
/// parallel linear functions. That bounds their difference over the node, and a subtree is pruned
/// if it misses the cell or its bound is within the limits. Each original cell that survives is
/// intersected with the new one (TetIntersection). The difference is linear on that convex solid,
/// so its length is largest at one of the solid's corners, where it is evaluated.
///
/// Call `focus` once for a collapse or a flip, and then `findExcess` for each new cell. Limits and
/// errors are fractions of the range width, one for each field, and the original's LimitScales
/// apply to the limits. For cell arrays, a cell takes the values of the original cell at its
/// centroid (FieldBvh::cellAt). Use one probe for each thread.
class ErrorProbe {
 public:
  /// `original` must outlive this object.
  explicit ErrorProbe(const OriginalField& original);

  /// Prepares for cells over these vertices, by finding the subtrees that can matter to any of
  /// them. Returns false if no such cell can exceed the limits, so that none needs a test.
  bool focus(std::span<const Index> vertices, std::span<const double> limits);

  /// Returns a location in the original at which `tet` exceeds the limits, or nothing if it is
  /// proven to be within them. Its vertices must be among those in focus. The location's cell is
  /// kNone if `tet` cannot be measured: it is too thin, or it needs cell values and its centroid is
  /// outside the original.
  std::optional<Location> findExcess(const Tet& tet, std::span<const double> limits);

  /// Tight bounds on the errors of a cell that is known to be within `limits`. They are at most 2%
  /// above the errors, or at rounding level; a cell that cannot be measured gets `limits`. It
  /// changes the focus, and ignores the LimitScales.
  std::vector<double> measure(const Tet& tet, std::span<const double> limits);

  // The next three methods are the steps for a caller that finds the original cells itself.

  /// Makes `tet` the cell under test. Returns false if it cannot be measured.
  bool setCell(const Tet& tet);

  /// Like findExcess, within one original cell.
  std::optional<Location> findExcessIn(Index cell, std::span<const double> limits);

  /// Raises `bounds` as `measure` does, to cover the errors within one original cell.
  void measureIn(Index cell, std::span<const double> limits, std::vector<double>& bounds);

  /// The bound that `measure` gives for a largest error that is known to be within `limit`. The
  /// headroom prunes everything that is only slightly worse.
  static double withHeadroom(double error, double limit) {
    constexpr double kHeadroom = 1.02;
    return std::max(error, std::min(kHeadroom * error, limit));
  }

 private:
  bool focus(std::span<const Index> vertices);
  const double* limitsAt(const LimitScales& scales, Index item);
  bool mayExceed(Index at);
  bool mayExceed(const Tet& tet, Index cell, const double* limits) const;
  template <class Visit>
  bool search(Visit visit);
  template <class Visit>
  bool searchCell(Index cell, Visit& visit);
  template <class ErrorOf>
  bool exceeds(ErrorOf errorOf, const double* limit) const;

  const OriginalField& original_;
  const FieldBvh* tree_ = nullptr;  ///< It is set by the first focus.
  std::vector<Index> frontier_;  ///< The roots of the subtrees that matter to the cells in focus.
  std::vector<double> limits_;
  std::vector<double> scaledLimits_;
  bool isMeasuring_ = false;

  // The cell under test.
  Corners corners_;
  std::array<Vec3, 3> edges_;  ///< From its first corner to the others.
  std::optional<Barycentric> barycentric_;
  Vec3 centre_;                  ///< The centre of its bounding box.
  Vec3 half_;                    ///< Half of that box's size.
  double noise_ = 0;             ///< The rounding error of its barycentric coordinates.
  std::vector<Weights> values_;  ///< By channel: the values at its corners.
  std::vector<Vec3> gradients_;  ///< By channel.
  TetIntersection intersection_;
};

/// The bounds that a cell without errors gets under these limits: the rounding of doubles.
std::vector<double> leastBounds(std::span<const Field> fields, std::span<const double> limits);

}  // namespace tetrascope
