#pragma once

#include <functional>
#include <vector>

#include "Core/Mesh/CellWalker.h"

namespace tetrascope {

/// The direction at a location, of any length. Lines end where it is zero or not finite. `heading`
/// is the unit direction in which the line has been moving, or zero at its seed. Many threads call
/// it at once.
using DirectionField = std::function<Vec3(const Location& at, const Vec3& heading)>;

struct TraceOptions {
  double stepLength = 0.5;           ///< As a fraction of the cell's extent along the line.
  double maximumLength = kInfinity;  ///< Each way from the seed, in the mesh's units.
  bool signless = false;  ///< As for eigenvectors: the sign that continues the line is taken.
};

struct TracedLine {
  std::vector<MeshPoint> places;  ///< In the field's direction. Empty if the seed leads nowhere.
  Index seed = 0;                 ///< Its position among the places.
  bool closed = false;            ///< It came back to its seed.
};

/// Whether a line can go on where the field has this value.
inline bool isDirection(const Vec3& v) { return isFinite(v) && v != Vec3{}; }

/// Follows a field both ways from a seed in fourth-order Runge-Kutta steps, which are shortened in
/// tight bends. It ends at walls, where the field stops, and on coming round to where it has been.
TracedLine traceLine(const CellLocator& locator, const DirectionField& field, const MeshPoint& seed,
                     const TraceOptions& options);

}  // namespace tetrascope
