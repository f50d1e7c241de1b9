#pragma once

#include "Core/Simplify/Sampled/Walls.h"
#include "Core/Support/Error.h"

namespace tetrascope {

/// TetGen ran, but made no mesh that will do.
class TetGenFailure : public Error {
 public:
  using Error::Error;
};

struct Filling {
  TetMesh mesh;
  std::vector<Index> regions;  ///< For each cell.
  std::vector<Index> sources;  ///< For each point, an original vertex in or near its place.
};

/// Fills the regions between the walls with tetrahedra on the `samples` among the original
/// `points`, by running the program `tetgen`. Throws an Error if that is missing, fails, or takes
/// more than `seconds`.
Filling tetrahedralize(const Walls& walls, std::span<const Vec3> points,
                       std::span<const Index> samples, double seconds, const Progress& progress);

}  // namespace tetrascope
