#pragma once

#include <functional>
#include <vector>

#include "Core/Mesh/CellWalker.h"

namespace tetrascope {

/// Returns the field's direction at a location, of any length. Lines end where it is zero or not
/// finite. `heading` is the unit direction in which the line has been moving, or zero at its seed.
/// Many threads call it at once.
using DirectionField = std::function<Vec3(const Location& at, const Vec3& heading)>;

struct TraceOptions {
  double stepLength = 0.5;  ///< As a fraction of the cell's extent along the line.
  /// In each direction from the seed, in the mesh's units.
  double maximumLength = kInfinity;
  /// The field has no sign, like an eigenvector's, so the sign that continues the line is taken.
  bool signless = false;
};

struct TracedLine {
  /// In the field's direction. Empty if the seed leads nowhere.
  std::vector<MeshPoint> points;
  Index seed = 0;       ///< The seed's index in `points`.
  bool closed = false;  ///< The line came back to its seed.
};

/// Whether a line can go on where the field has this value.
inline bool isDirection(const Vec3& v) { return isFinite(v) && v != Vec3{}; }

/// Integrates a field both ways from a seed, by arc length, with fourth-order Runge-Kutta (RK4)
/// steps that are shortened in tight bends. The line ends at the mesh's boundary, where the field
/// vanishes, at the maximum length, and where it closes into a loop. Thread-safe.
TracedLine traceLine(const CellLocator& locator, const DirectionField& field, const MeshPoint& seed,
                     const TraceOptions& options);

}  // namespace tetrascope
