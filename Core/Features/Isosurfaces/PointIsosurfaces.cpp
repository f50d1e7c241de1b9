#include "Core/Features/Isosurfaces/PointIsosurfaces.h"

#include <algorithm>
#include <cstring>

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Features/Resampling.h"
#include "Core/Geometry/MarchingTetrahedra.h"
#include "Core/Mesh/VertexGradients.h"
#include "Core/Platform/Memory.h"

namespace tetrascope {
namespace {

/// Where an isosurface crosses the edge between two corners of a cell.
struct Crossing {
  int below;
  int above;
  double fraction;
};

/// One triangle of an isosurface. It lives only while its cell is visited.
struct Facet {
  Index cell;
  double isovalue;
  std::array<Crossing, 3> crossings;
  Vec3 normal;  ///< Its length is twice the area, and its sign arbitrary.

  /// `u` and `v` are the barycentric weights of the second and third crossing.
  Location at(double u, double v) const {
    Location location{cell};
    const std::array<double, 3> weights{1 - u - v, u, v};
    for (int i = 0; i < 3; ++i) {
      location.weights[crossings[i].below] += weights[i] * (1 - crossings[i].fraction);
      location.weights[crossings[i].above] += weights[i] * crossings[i].fraction;
    }
    return location;
  }
};

std::vector<double> isovaluesFor(std::span<const double> values,
                                 const PointIsosurfaceOptions& options) {
  constexpr int kMaxIsovalues = 10000;
  std::vector<double> isovalues = options.isovalues;
  if (!std::ranges::all_of(isovalues, [](double value) { return std::isfinite(value); }))
    throw Error("Isovalues must be finite.");
  if (isovalues.empty()) {
    const int count = options.isovalueCount;
    if (count < 1 || count > kMaxIsovalues)
      throw Error("NumberOfIsovalues must be between 1 and " + std::to_string(kMaxIsovalues) + ".");
    Range range;
    for (const double value : values) range.add(value);
    for (int i = 1; i <= count && range.width() > 0; ++i)
      isovalues.push_back(range.low + range.width() * i / (count + 1));
  }
  std::ranges::sort(isovalues);
  isovalues.erase(std::unique(isovalues.begin(), isovalues.end()), isovalues.end());
  return isovalues;
}

/// The isosurfaces of a field. Their triangles are recomputed on each visit.
class Isosurfaces {
 public:
  Isosurfaces(const TetMesh& mesh, const Array& array, const PointIsosurfaceOptions& options)
      : mesh_(mesh),
        values_(vertexValues(mesh, array, array.components == 1 ? 0 : kMagnitude)),
        isovalues_(isovaluesFor(values_, options)),
        bands_(values_.size()) {
    parallelEach(values_.size(), [&](std::size_t i) {
      const auto band = std::upper_bound(isovalues_.begin(), isovalues_.end(), values_[i]);
      bands_[i] = std::isfinite(values_[i]) ? static_cast<Index>(band - isovalues_.begin()) : kNone;
    });
  }

  template <class Visit>
  void forEachFacet(std::size_t begin, std::size_t end, Visit visit) const {
    for (auto cell = static_cast<Index>(begin); cell < end; ++cell) {
      const auto [a, b, c, d] = mesh_.cells[cell];
      const Index low = std::min(std::min(bands_[a], bands_[b]), std::min(bands_[c], bands_[d]));
      const Index high = std::max(std::max(bands_[a], bands_[b]), std::max(bands_[c], bands_[d]));
      if (high == kNone) continue;
      for (Index band = low; band < high; ++band) cut(cell, isovalues_[band], visit);
    }
  }

  /// Finds the gradients at the vertices of the cells that an isosurface crosses.
  void findGradients() {
    std::vector<std::uint8_t> isWanted(values_.size());
    for (const auto [a, b, c, d] : mesh_.cells) {
      if (bands_[a] != bands_[b] || bands_[a] != bands_[c] || bands_[a] != bands_[d])
        isWanted[a] = isWanted[b] = isWanted[c] = isWanted[d] = 1;
    }
    Range range;
    for (const double value : values_) range.add(value);
    std::vector<float> heights(values_.size());
    parallelEach(heights.size(), [&](std::size_t i) {
      heights[i] = static_cast<float>((values_[i] - isovalues_[0]) / range.width());
    });
    gradients_ = gradientSums(mesh_, UnitFrame(boundingBox(mesh_.points)), heights, {isWanted});
  }

  /// The unit normal towards higher values, from those gradients. Where they contradict the facet,
  /// as they can at a ridge, it is the facet's own.
  Vec3f normalAt(const Facet& facet, const Location& location) const {
    Vec3 gradient;
    for (int slot = 0; slot < 4; ++slot)
      gradient +=
          location.weights[slot] * gradients_[mesh_.cells[facet.cell][slot]].mean().as<double>();
    const Vec3f smooth = (1 / length(gradient) * gradient).as<float>();
    const Vec3f flat = uphill(facet);
    return dot(smooth, flat) > 0 ? smooth : flat;
  }

 private:
  /// The facet's unit normal on the side of the higher values.
  Vec3f uphill(const Facet& facet) const {
    const Tet& tet = mesh_.cells[facet.cell];
    const Crossing& edge = facet.crossings[0];
    const Vec3 rising = mesh_.points[tet[edge.above]] - mesh_.points[tet[edge.below]];
    const double size = std::copysign(length(facet.normal), dot(facet.normal, rising));
    return (1 / size * facet.normal).as<float>();
  }

  template <class Visit>
  void cut(Index cell, double isovalue, Visit& visit) const {
    const Tet& tet = mesh_.cells[cell];
    Weights heights;
    unsigned set = 0;
    for (int corner = 0; corner < 4; ++corner) {
      heights[corner] = values_[tet[corner]] - isovalue;
      set |= unsigned{heights[corner] >= 0} << corner;
    }
    const CellCase& pattern = kCellCases[set];
    std::array<Crossing, 4> crossings;
    // Offsets from the first corner keep meshes far from the origin precise.
    std::array<Vec3, 4> offsets;
    for (int i = 0; i < pattern.count; ++i) {
      const auto [below, above] = pattern.edges[i];
      crossings[i] = {below, above, heights[below] / (heights[below] - heights[above])};
      const Vec3& from = mesh_.points[tet[below]];
      offsets[i] =
          (from - mesh_.points[tet[0]]) + crossings[i].fraction * (mesh_.points[tet[above]] - from);
    }
    for (int i = 0; i + 3 <= pattern.count; ++i) {
      visit(Facet{cell,
                  isovalue,
                  {crossings[i], crossings[i + 1], crossings[i + 2]},
                  cross(offsets[i + 1] - offsets[i], offsets[i + 2] - offsets[i])});
    }
  }

  const TetMesh& mesh_;
  std::vector<double> values_;
  std::vector<double> isovalues_;
  /// By vertex: how many isovalues are at or below its value; kNone if that is not finite.
  std::vector<Index> bands_;
  std::vector<VolumeSum<Vec3f>> gradients_;
};

/// Stratified sampling by area: lays all facets end to end, and puts one point at random into each
/// of as many equal intervals.
class Strata {
 public:
  Strata(double area, const PointIsosurfaceOptions& options)
      : count_(options.pointCount),
        density_(static_cast<double>(count_) / area),
        area_(area),
        seed_(mixBits(options.seed)) {}

  /// The number of points that fall within the first `area` of the facets.
  std::size_t pointsWithin(double area) const {
    if (area >= area_) return count_;
    const double intervals = area * density_;
    const auto whole = static_cast<std::size_t>(intervals);
    const bool reached = uniform(whole, 0) < intervals - static_cast<double>(whole);
    return std::min(count_, whole + std::size_t{reached});
  }

  /// The barycentric coordinates of a point in its facet, whose first point is `first`. They follow
  /// a low-discrepancy sequence (R2) from a random start, which leaves no clumps or holes in a
  /// large facet.
  std::array<double, 2> inFacet(std::size_t point, std::size_t first) const {
    constexpr double kPlastic = 1.324717957244746;
    const auto index = static_cast<double>(point - first);
    const auto wrapped = [](double x) { return x - static_cast<double>(static_cast<Index>(x)); };
    const double u = wrapped(uniform(first, 1) + index * (1 / kPlastic));
    const double v = wrapped(uniform(first, 2) + index * (1 / (kPlastic * kPlastic)));
    return u + v <= 1 ? std::array{u, v} : std::array{1 - u, 1 - v};
  }

 private:
  double uniform(std::size_t point, std::size_t draw) const {
    return static_cast<double>(mixBits(mixBits(seed_ + 3 * point + draw)) >> 11) * 0x1p-53;
  }

  std::size_t count_;
  double density_;
  double area_;
  std::uint64_t seed_;
};

template <class Tuple>
void store(Array& array, std::size_t position, const Tuple& tuple) {
  std::memcpy(&array.bytes[position * sizeof(Tuple)], &tuple, sizeof(Tuple));
}

/// Prefix sums of twice the facets' area: one before each chunk of cells, then the total.
std::vector<double> areasBefore(const Isosurfaces& surfaces, std::size_t cellCount,
                                const Progress& progress) {
  std::vector<double> areas(chunkCount(cellCount) + 1);
  const auto measure = [&](std::size_t begin, std::size_t end) {
    double area = 0;
    surfaces.forEachFacet(begin, end, [&](const Facet& facet) { area += length(facet.normal); });
    areas[begin / kChunkSize + 1] = area;
  };
  parallelChunks(cellCount, measure, progress);
  std::partial_sum(areas.begin(), areas.end(), areas.begin());
  return areas;
}

}  // namespace

PointIsosurfaces pointIsosurfaces(const TetMesh& mesh, const Array& array,
                                  const PointIsosurfaceOptions& options, const Progress& progress) {
  if (!array.dictionary.empty())
    throw Error("The array '" + array.name + "' holds text, which has no isosurfaces.");
  checkCellCount(options.pointCount);
  Isosurfaces surfaces(mesh, array, options);
  const std::vector<double> areas = areasBefore(surfaces, mesh.cells.size(), progress.part(0, 0.3));
  if (!std::isfinite(areas.back())) throw Error("The isosurfaces are too large to measure.");
  if (areas.back() == 0) return {};

  surfaces.findGradients();
  const Strata strata(areas.back(), options);
  PointCloud cloud{largeVector<Vec3>(options.pointCount), {}, mesh.singlePrecision};
  Resampler resampler(mesh, options.pointCount);
  Array isovalues(ArrayInfo{"Isovalue"}, options.pointCount);
  Array normals({"Normals", Association::Points, ScalarType::Float32, 3}, options.pointCount);
  const auto scatter = [&](std::size_t begin, std::size_t end) {
    const double before = areas[begin / kChunkSize];
    const std::size_t first = strata.pointsWithin(before);
    const std::size_t count = strata.pointsWithin(areas[begin / kChunkSize + 1]) - first;
    if (count == 0) return;
    std::vector<Location> locations;
    locations.reserve(count);
    // The area is summed exactly as in `areasBefore`, so the chunk gets exactly the points planned
    // for it.
    double area = 0;
    surfaces.forEachFacet(begin, end, [&](const Facet& facet) {
      area += length(facet.normal);
      const std::size_t from = first + locations.size();
      const std::size_t to = strata.pointsWithin(before + area);
      for (std::size_t point = from; point < to; ++point) {
        const auto [u, v] = strata.inFacet(point, from);
        cloud.points[point] = positionOf(mesh, locations.emplace_back(facet.at(u, v)));
        store(isovalues, point, facet.isovalue);
        store(normals, point, surfaces.normalAt(facet, locations.back()));
      }
    });
    resampler.set(first, locations);
  };
  parallelChunks(mesh.cells.size(), scatter, progress.part(0.3, 1));
  cloud.arrays = std::move(resampler).release();
  cloud.arrays.push_back(std::move(isovalues));
  cloud.arrays.push_back(std::move(normals));
  return {std::move(cloud), areas.back() / 2};
}

}  // namespace tetrascope
