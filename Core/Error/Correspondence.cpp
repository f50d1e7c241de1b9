#include "Core/Error/Correspondence.h"

#include <algorithm>

#include "Core/Base/Once.h"
#include "Core/Base/Parallel.h"
#include "Core/Mesh/SurfaceLocator.h"
#include "Core/Mesh/Weld.h"
#include "Core/Platform/Memory.h"

namespace tetrascope {

namespace {

/// Locates points without straying to another part of the mesh. Blocks may overlap, and the two
/// sides of a seam may have other values, so a position alone does not tell which cell is meant.
class PartLocator {
 public:
  explicit PartLocator(const CellLocator& locator)
      : locator_(locator), mesh_(locator.mesh()), parts_(connectedParts(mesh_)) {}

  /// The cell `own` is near the point, in the right part. The search starts from the cell `start`.
  Location locate(const Vec3& point, Index own, Index start) const {
    const Location found = locator_.locate(point, start);
    for (Index slot = 0; slot < 4; ++slot) {
      const Index vertex = mesh_.cells[own][slot];
      if (mesh_.points[vertex] != point || contains(mesh_.cells[found.cell], vertex)) continue;
      Location atCorner{own};
      atCorner.weights[slot] = 1;
      return atCorner;
    }
    if (partOf(found.cell) == partOf(own)) return found;
    building_.run([&] { allCells_.emplace(mesh_); });
    Location at =
        allCells_->locateAmong(point, [&](Index cell) { return partOf(cell) == partOf(own); });
    at.outside = !(std::ranges::min(Barycentric(mesh_.corners(mesh_.cells[at.cell]))(point)) >=
                   -kBarycentricTolerance);
    return at;
  }

 private:
  Index partOf(Index cell) const { return parts_[mesh_.cells[cell][0]]; }

  const CellLocator& locator_;
  const TetMesh& mesh_;
  std::vector<Index> parts_;
  mutable Once building_;
  mutable std::optional<SurfaceLocator<4>> allCells_;  ///< Built only if a search strays.
};

}  // namespace

Correspondence findCorrespondence(const TetMesh& original, const CellLocator& approximation,
                                  const std::function<Index(Index)>& hintOf, bool withCells,
                                  const Progress& progress) {
  const double split = withCells ? 0.3 : 1;
  const PartLocator locator(approximation);
  Correspondence correspondence;
  correspondence.ofPoints = largeVector<Location>(original.points.size());
  const auto locatePoints = [&](std::size_t begin, std::size_t end) {
    const TetMesh& mesh = approximation.mesh();
    Index last = kNone;
    for (auto vertex = static_cast<Index>(begin); vertex < end; ++vertex) {
      const Index hint = hintOf(vertex);
      if (hint == kNone) continue;
      // In most meshes, successive points lie close together. The last point's cell is the better
      // hint if that point is less than half as far away as the given hint.
      const Vec3& point = original.points[vertex];
      const auto isNearerThanHint = [&](const Vec3& other) {
        return 4 * squaredLength(other - point) <
               squaredLength(centroid(mesh.corners(mesh.cells[hint])) - point);
      };
      const bool followsLast = last != kNone && isNearerThanHint(original.points[last]);
      correspondence.ofPoints[vertex] =
          locator.locate(point, hint, followsLast ? correspondence.ofPoints[last].cell : hint);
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
        withinOneCell ? at(0) : locator.locate(centroid(original.corners(tet)), at(0), at(0)).cell;
  };
  parallelEach(original.cells.size(), locateCell, progress.part(split, 1));
  return correspondence;
}

}  // namespace tetrascope
