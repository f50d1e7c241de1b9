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
  std::vector<Index> sources;  ///< For each point, the id of an original vertex near its place.
};

/// Fills the regions between the walls with tetrahedra on all ranks' `samples` among their original
/// vertices, by running the program `tetgen` on the first. Throws an Error if that is missing,
/// fails, or takes more than `seconds`.
Filling tetrahedralize(const Walls& walls, const Original& original, std::span<const Index> samples,
                       std::optional<double> seconds, const Progress& progress);

}  // namespace tetrascope
