#include "Core/Simplify/Surface/SurfaceValues.h"

#include "Core/Base/Renumbering.h"

namespace tetrascope {
namespace {

void normalize(Array& array, std::size_t tuple) {
  const double size = array.get(tuple, kMagnitude);
  for (int i = 0; i < array.components && size > 0; ++i)
    array.set(tuple, i, array.get(tuple, i) / size);
}

/// Resamples the points that have moved. `wedges` has the original point that each descends from.
void resamplePoints(const Surface& original, std::span<const Index> wedges,
                    std::span<const std::string> normals, TriMesh& result) {
  const TriMesh& source = original.mesh();
  parallelEach(wedges.size(), [&](std::size_t point) {
    if (result.points[point] == source.points[wedges[point]]) return;
    const Location at =
        original.walkTowards(result.points[point], original.stars()[wedges[point]][0] / 3)
            .location();
    for (std::size_t i = 0; i < source.arrays.size(); ++i) {
      Array& array = result.arrays[i];
      if (array.association != Association::Points) continue;
      resample(source, source.arrays[i], at, array, point);
      if (std::ranges::count(normals, array.name) > 0) normalize(array, point);
    }
  });
}

void resampleCells(const WeldedSurface& input, std::span<const Index> faces, TriMesh& result) {
  std::vector<Index> sources(faces.size());
  parallelEach(faces.size(), [&](std::size_t cell) {
    const Index nearest =
        input.shape().walkTowards(centroid(result.corners(result.cells[cell])), faces[cell]).cell;
    sources[cell] = input.sameRegion(nearest, faces[cell]) ? nearest : faces[cell];
  });
  for (std::size_t i = 0; i < result.arrays.size(); ++i) {
    if (result.arrays[i].association == Association::Cells)
      result.arrays[i] = input.values().mesh().arrays[i].gather(sources);
  }
}

}  // namespace

TriMesh transferValues(const WeldedSurface& input, const EditableSurface& surface,
                       std::span<const Index> faces, std::span<const std::string> normals) {
  const TriMesh& source = input.values().mesh();
  TriMesh result{{}, std::vector<Tri>(faces.size()), {}, source.singlePrecision};
  Renumbering renumber(faces.size());
  for (std::size_t cell = 0; cell < faces.size(); ++cell) {
    for (int slot = 0; slot < 3; ++slot) {
      const Index point = result.cells[cell][slot] = renumber(surface.wedges()[faces[cell]][slot]);
      if (point == result.points.size())
        result.points.push_back(surface.points()[surface.faces()[faces[cell]][slot]]);
    }
  }
  if (source.arrays.empty()) return result;
  for (const Array& array : source.arrays) {
    result.arrays.push_back(array.association == Association::Points
                                ? array.gather(renumber.originals())
                                : Array(array, 0));
  }
  resamplePoints(input.values(), renumber.originals(), normals, result);
  resampleCells(input, faces, result);
  return result;
}

}  // namespace tetrascope
