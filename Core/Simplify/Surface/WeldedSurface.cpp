#include "Core/Simplify/Surface/WeldedSurface.h"

#include "Core/Mesh/Channel.h"
#include "Core/Mesh/Regions.h"
#include "Core/Mesh/Weld.h"

namespace tetrascope {
namespace {

/// For each point, the first coincident point with the same values. Labels are ignored, since ids
/// differ between any two points.
std::vector<Index> firstWedges(std::span<const Array> arrays, std::span<const Index> vertexOf) {
  const auto agree = [&](Index a, Index b) {
    return std::ranges::all_of(arrays, [&](const Array& array) {
      return array.isLabel || sameValues({&array, 1}, a, b);
    });
  };
  std::vector<Index> wedgeOf(vertexOf.size());
  std::vector<Index> nextWedge(vertexOf.size(), kNone);
  for (Index point = 0; point < vertexOf.size(); ++point) {
    Index wedge = vertexOf[point];
    for (; wedge != point && !agree(wedge, point); wedge = nextWedge[wedge]) {
      if (nextWedge[wedge] == kNone) nextWedge[wedge] = point;
    }
    wedgeOf[point] = wedge;
  }
  return wedgeOf;
}

Tri renumbered(const Tri& cell, std::span<const Index> numbers) {
  return {numbers[cell[0]], numbers[cell[1]], numbers[cell[2]]};
}

}  // namespace

WeldedSurface::WeldedSurface(TriMesh mesh, std::span<const std::size_t> steering,
                             std::span<const std::string> regionArrays)
    : wedges_(std::move(mesh)),
      steering_(arraysOn(Association::Points, wedges_.arrays, {steering.begin(), steering.end()})) {
  CoincidentPoints coincident = findCoincidentPoints(wedges_);
  layers_ = std::move(coincident.layerOfPoint);
  if (!coincident.first.empty()) weld(coincident.first);
  ofWedges_.emplace(wedges_);
  if (!vertices_.points.empty()) ofVertices_.emplace(vertices_);
  for (const std::string& name : regionArrays) regions_ = numberRegions(wedges_, name, regions_);
}

void WeldedSurface::weld(std::span<const Index> vertexOf) {
  const std::vector<Index> wedgeOf = firstWedges(wedges_.arrays, vertexOf);
  std::vector<Index> kept;
  numbers_.resize(wedges_.cells.size(), kNone);
  for (Index cell = 0; cell < wedges_.cells.size(); ++cell) {
    if (repeatsVertex(renumbered(wedges_.cells[cell], vertexOf))) continue;
    wedges_.cells[kept.size()] = renumbered(wedges_.cells[cell], wedgeOf);
    numbers_[cell] = static_cast<Index>(kept.size());
    kept.push_back(cell);
  }
  wedges_.cells.resize(kept.size());
  for (Array& array : wedges_.arrays) {
    if (array.association == Association::Cells) array = array.gather(kept);
  }
  if (std::ranges::equal(vertexOf, wedgeOf)) return;
  vertices_ = {wedges_.points, wedges_.cells, {}, wedges_.singlePrecision};
  for (Tri& cell : vertices_.cells) cell = renumbered(cell, vertexOf);
}

bool WeldedSurface::isSeam(Index corner, Index other) const {
  if (!sameRegion(corner / 3, other / 3)) return true;
  const auto differsAt = [&](Index end) {
    const auto& cells = shape().mesh().cells;
    const Index next = nextCorner(other);
    const Index opposite =
        vertexAt(cells, next) == vertexAt(cells, end) ? next : previousCorner(other);
    return std::ranges::any_of(steering_, [&](std::size_t array) {
      return !sameValues({&wedges_.arrays[array], 1}, vertexAt(wedges_.cells, end),
                         vertexAt(wedges_.cells, opposite));
    });
  };
  return differsAt(nextCorner(corner)) || differsAt(previousCorner(corner));
}

}  // namespace tetrascope
