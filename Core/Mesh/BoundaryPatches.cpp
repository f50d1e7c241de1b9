#include "Core/Mesh/BoundaryPatches.h"

#include <bit>
#include <numbers>

#include "Core/Base/Parallel.h"
#include "Core/Mesh/Split/Faces.h"
#include "Core/Mesh/Weld.h"
#include "Core/Spatial/CountingSort.h"

namespace tetrascope {
namespace {

/// Interpolates a polygon's values at a point of it that is none of its own, such as a hanging
/// node.
void interpolateInPolygon(const PolygonMesh& surface, std::span<const Index> polygon,
                          const Vec3& position, const Array& source, Array& target, Index point) {
  ClosestPoint best{{}, kInfinity};
  Tri nearest{};
  for (std::size_t i = 2; i < polygon.size(); ++i) {
    const Tri fan{polygon[0], polygon[i - 1], polygon[i]};
    const ClosestPoint found = closestPoint(
        std::array{surface.points[fan[0]], surface.points[fan[1]], surface.points[fan[2]]},
        position);
    if (found.squaredDistance < best.squaredDistance)
      std::tie(best, nearest) = std::pair(found, fan);
  }
  for (int component = 0; !source.isLabel && component < source.components; ++component) {
    const std::array values{source.get(nearest[0], component), source.get(nearest[1], component),
                            source.get(nearest[2], component)};
    target.set(point, component, interpolate(values, best.weights));
  }
}

/// Whether a triangle lies along a polygon, with its centroid over it.
bool liesIn(const std::array<Vec3, 3>& triangle, std::span<const Index> polygon,
            std::span<const Vec3> points) {
  // A curved face may bulge by this much of its size, and lean by as much as this cosine allows.
  constexpr double kMaxBulge = 0.2;
  constexpr double kMinCosine = 0.5;
  const Vec3 normal = normalOf(polygon, points);
  const Vec3 own = areaNormal(triangle);
  const Vec3 middle = centroid(triangle);
  double turns = 0;  // The winding number, times a full turn.
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const Vec3 a = cross(normal, points[polygon[i]] - middle);
    const Vec3 b = cross(normal, points[polygon[(i + 1) % polygon.size()]] - middle);
    turns += std::atan2(determinant(normal, a, b) / length(normal), dot(a, b));
  }
  return turns > std::numbers::pi &&
         std::abs(dot(own, normal)) > kMinCosine * length(own) * length(normal) &&
         std::abs(dot(middle - points[polygon[0]], normal)) <
             kMaxBulge * std::pow(length(normal), 1.5);
}

/// Gives each face the area-weighted mean of the original faces that are nearest to it, if any.
void averageOnto(const TriMesh& original, const Array& source, const Groups& replaced,
                 Array& target) {
  for (Index face = 0; face < replaced.size() && !source.isLabel; ++face) {
    for (int component = 0; component < source.components; ++component) {
      double area = 0;
      double sum = 0;
      for (const Index old : replaced[face]) {
        const double size = sizeOf(original.corners(original.cells[old]));
        area += size;
        sum += size * source.get(old, component);
      }
      if (std::isfinite(sum / area)) target.set(face, component, sum / area);
    }
  }
}

void transferArrays(const TriMesh& original, TriMesh& patch) {
  const auto locateFaces = [](const TriMesh& mesh, const SurfaceLocator<3>& locator) {
    return locateAll(locator, mesh.cells.size(),
                     [&](std::size_t face) { return centroid(mesh.corners(mesh.cells[face])); });
  };
  const SurfaceLocator<3> locator(original);
  const auto atPoints =
      locateAll(locator, patch.points.size(), [&](std::size_t i) { return patch.points[i]; });
  const auto atFaces = locateFaces(patch, locator);
  const auto ofOriginals = patch.cells.empty() ? std::vector<Location>()
                                               : locateFaces(original, SurfaceLocator<3>(patch));
  const Groups replaced = groupIndices(ofOriginals.size(), patch.cells.size(),
                                       [&](Index face) { return ofOriginals[face].cell; });
  for (const Array& source : original.arrays) {
    Array& target = patch.arrays.emplace_back(source, patch.count(source.association));
    if (source.association == Association::Points) {
      for (Index point = 0; point < atPoints.size(); ++point)
        resample(original, source, atPoints[point], target, point);
    } else {
      for (Index face = 0; face < atFaces.size(); ++face)
        target.copyTuple(face, source, atFaces[face].cell);
      averageOnto(original, source, replaced, target);
    }
  }
}

}  // namespace

BoundaryPatches::BoundaryPatches(TriMesh boundary)
    : boundary_(std::move(boundary)),
      locator_(boundary_),
      firsts_(firstCoincidentPoints(boundary_.points)) {
  if (firsts_.empty()) firsts_ = allIndices(boundary_.points.size());
  for (Index point = 0; point < firsts_.size(); ++point) {
    if (firsts_[point] == point) byPosition_.emplace(hashOf(boundary_.points[point]), point);
  }
  cornersAt_ = groupIndices(3 * boundary_.cells.size(), firsts_.size(), [&](Index corner) {
    return firsts_[boundary_.cells[corner / 3][corner % 3]];
  });
}

/// The first point at a position, or kNone. A surface may have been written with fewer digits.
Index BoundaryPatches::pointAt(const Vec3& position) const {
  constexpr double kMaxFractionOfEdge = 1e-3;
  for (auto [at, end] = byPosition_.equal_range(hashOf(position)); at != end; ++at) {
    if (boundary_.points[at->second] == position) return at->second;
  }
  if (boundary_.cells.empty() || !isFinite(position)) return kNone;
  const Location nearest = locator_.locate(position, 0);
  const auto [a, b, c] = boundary_.corners(boundary_.cells[nearest.cell]);
  const Index point = nearestVertex(boundary_, nearest);
  const double room = kMaxFractionOfEdge * std::min({length(a - b), length(b - c), length(c - a)});
  return length(boundary_.points[point] - position) <= room ? firsts_[point] : kNone;
}

/// The faces at a polygon's points that pass a test. If they `spread`, so do those at their points.
template <class Test>
std::vector<Index> BoundaryPatches::facesAround(std::span<const Index> polygon, bool spread,
                                                Test test) const {
  std::vector<Index> faces;
  std::vector<Index> points(polygon.begin(), polygon.end());
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (const Index corner : cornersAt_[points[i]]) {
      const Tri& face = boundary_.cells[corner / 3];
      if (std::ranges::count(faces, corner / 3) > 0 || !test(face)) continue;
      faces.push_back(corner / 3);
      for (const Index point : face) {
        if (spread && std::ranges::count(points, firsts_[point]) == 0)
          points.push_back(firsts_[point]);
      }
    }
  }
  // A baffle, or a wall between blocks, has faces on both sides.
  const Vec3 normal = normalOf(polygon, boundary_.points);
  const auto looksAway = [&](Index face) {
    return dot(areaNormal(boundary_.corners(boundary_.cells[face])), normal) < 0;
  };
  if (!std::ranges::all_of(faces, looksAway)) std::erase_if(faces, looksAway);
  std::ranges::sort(faces);
  return faces;
}

/// The faces that make up a polygon of first points.
std::vector<Index> BoundaryPatches::facesOf(std::span<const Index> polygon) const {
  const auto isNode = [&](Index point) { return std::ranges::count(polygon, firsts_[point]) > 0; };
  std::vector<Index> plain = facesAround(
      polygon, false, [&](const Tri& face) { return std::ranges::all_of(face, isNode); });
  if (plain.size() + 2 >= polygon.size()) return plain;
  // The split has more points there: a middle, hanging nodes, or those of a curved cell.
  return facesAround(polygon, true, [&](const Tri& face) {
    return std::ranges::all_of(face, isNode) ||
           liesIn(boundary_.corners(face), polygon, boundary_.points);
  });
}

std::size_t BoundaryPatches::add(const PolygonMesh& surface) {
  std::vector<Index> ownPoints(surface.points.size());
  parallelEach(ownPoints.size(), [&](std::size_t i) { ownPoints[i] = pointAt(surface.points[i]); });
  std::vector<Index> faces;
  std::vector<Index> polygonOfFace;
  std::vector<Index> nodes;
  std::size_t found = 0;
  for (Index polygon = 0; polygon < surface.polygons.size(); ++polygon) {
    nodes.clear();
    for (const Index point : surface.polygons[polygon]) nodes.push_back(ownPoints[point]);
    if (std::ranges::count(nodes, kNone) > 0) continue;
    std::ranges::copy(facesOf(nodes), std::back_inserter(faces));
    found += std::size_t{faces.size() > polygonOfFace.size()};
    polygonOfFace.resize(faces.size(), polygon);
  }
  if (found == 0) return 0;

  std::vector<Index> points;
  TriMesh& patch = patches_.emplace_back(extractCells(boundary_, faces, &points));
  faces_.push_back(std::move(faces));
  for (const Array& source : surface.arrays) {
    if (source.association == Association::Cells) {
      patch.arrays.push_back(source.gather(polygonOfFace));
      continue;
    }
    Array& target = patch.arrays.emplace_back(source, patch.points.size());
    for (std::size_t face = 0; face < patch.cells.size(); ++face) {
      const auto polygon = surface.polygons[polygonOfFace[face]];
      for (const Index point : patch.cells[face]) {
        const auto node = std::ranges::find(polygon, firsts_[points[point]],
                                            [&](Index own) { return ownPoints[own]; });
        target.copyTuple(point, source, node != polygon.end() ? *node : polygon[0]);
        if (node == polygon.end())
          interpolateInPolygon(surface, polygon, patch.points[point], source, target, point);
      }
    }
  }
  return found;
}

std::vector<std::uint64_t> BoundaryPatches::masks() const {
  std::vector<std::uint64_t> atFirsts(firsts_.size());
  std::uint64_t used = 0;
  const auto mark = [&](std::span<const Index> faces) {
    std::uint64_t touched = 0;
    for (const Index face : faces) {
      for (const Index point : boundary_.cells[face]) touched |= atFirsts[firsts_[point]];
    }
    const std::uint64_t bit = std::uint64_t{1} << std::countr_one(~used != 0 ? used : touched) % 64;
    used |= bit;
    for (const Index face : faces) {
      for (const Index point : boundary_.cells[face]) atFirsts[firsts_[point]] |= bit;
    }
  };
  std::vector<bool> isInPatch(boundary_.cells.size());
  for (const std::vector<Index>& faces : faces_) {
    for (const Index face : faces) isInPatch[face] = true;
  }
  std::vector<Index> rest = allIndices(isInPatch.size());
  std::erase_if(rest, [&](Index face) { return bool{isInPatch[face]}; });
  mark(rest);
  for (const std::vector<Index>& faces : faces_) mark(faces);
  for (Index point = 0; point < firsts_.size(); ++point) atFirsts[point] = atFirsts[firsts_[point]];
  return atFirsts;
}

std::vector<TriMesh> BoundaryPatches::onBoundary(const TriMesh& simplified) const {
  std::vector<Index> nearest(simplified.cells.size());
  parallelEach(nearest.size(), [&](std::size_t face) {
    const auto corners = simplified.corners(simplified.cells[face]);
    const Vec3 normal = areaNormal(corners);
    const auto looksAlike = [&](Index old) {
      return dot(areaNormal(boundary_.corners(boundary_.cells[old])), normal) >= 0;
    };
    nearest[face] = std::min<Index>(locator_.locateAmong(centroid(corners), looksAlike).cell,
                                    boundary_.cells.size());
  });
  const Groups replacing = groupIndices(nearest.size(), boundary_.cells.size() + 1,
                                        [&](Index face) { return nearest[face]; });
  std::vector<TriMesh> patches;
  for (std::size_t number = 0; number < patches_.size(); ++number) {
    std::vector<Index> faces;
    for (const Index old : faces_[number])
      std::ranges::copy(replacing[old], std::back_inserter(faces));
    transferArrays(patches_[number], patches.emplace_back(extractCells(simplified, faces)));
  }
  return patches;
}

}  // namespace tetrascope
