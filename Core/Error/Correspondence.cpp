#include "Core/Error/Correspondence.h"

#include <algorithm>

#include "Core/Base/Parallel.h"
#include "Core/Platform/Memory.h"

namespace tetrascope {

Correspondence findCorrespondence(const TetMesh& original, const CellLocator& approximation,
                                  const std::function<Index(Index)>& hintOf, bool withCells,
                                  const Progress& progress) {
  const double split = withCells ? 0.3 : 1;
  Correspondence correspondence;
  correspondence.ofPoints = largeVector<Location>(original.points.size());
  const auto locatePoints = [&](std::size_t begin, std::size_t end) {
    const TetMesh& mesh = approximation.mesh();
    Index last = kNone;
    for (auto vertex = static_cast<Index>(begin); vertex < end; ++vertex) {
      Index hint = hintOf(vertex);
      if (hint == kNone) continue;
      // In most meshes, successive points lie close together. The last point's cell is the better
      // hint if that point is less than half as far away as the given hint.
      const Vec3& point = original.points[vertex];
      const auto isNearerThanHint = [&](const Vec3& other) {
        return 4 * squaredLength(other - point) <
               squaredLength(centroid(mesh.corners(mesh.cells[hint])) - point);
      };
      if (last != kNone && isNearerThanHint(original.points[last]))
        hint = correspondence.ofPoints[last].cell;
      correspondence.ofPoints[vertex] = approximation.locate(point, hint);
      last = vertex;
    }
  };
  parallelChunks(original.points.size(), locatePoints, progress.part(0, split));
  if (!withCells) return correspondence;

  correspondence.ofCells.resize(original.cells.size());
  const auto locateCell = [&](std::size_t cell) {
    const Tet& tet = original.cells[cell];
    const auto at = [&](int slot) { return correspondence.ofPoints[tet[slot]].cell; };
    const bool withinOneCell = at(0) == at(1) && at(0) == at(2) && at(0) == at(3);
    correspondence.ofCells[cell] =
        withinOneCell ? at(0) : approximation.locate(centroid(original.corners(tet)), at(0)).cell;
  };
  parallelEach(original.cells.size(), locateCell, progress.part(split, 1));
  return correspondence;
}

}  // namespace tetrascope
