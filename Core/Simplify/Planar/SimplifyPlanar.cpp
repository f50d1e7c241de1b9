#include "Core/Simplify/Planar/SimplifyPlanar.h"

#include <algorithm>

#include "Core/Geometry/Triangle.h"
#include "Core/Simplify/Planar/Constraints.h"
#include "Core/Simplify/Planar/PlanarErrors.h"
#include "Core/Support/Error.h"

namespace tetrascope {
namespace {

/// A cell array must keep its steps, which would leave little to remove from a mesh that has both.
std::vector<std::size_t> boundedArrays(const TriMesh& mesh, const PlanarOptions& options) {
  const std::vector<std::size_t> all = findArrays(mesh.arrayInfos(), options.arrays);
  const std::vector<std::size_t> atPoints = arraysOn(Association::Points, mesh.arrays, all);
  return options.arrays.empty() && !atPoints.empty() ? atPoints : all;
}

PlanarData dataOf(const TriMesh& mesh, const Planes& planes, std::span<const Channel> channels,
                  const PlanarOptions& options) {
  PlanarData data{mesh.points,      &planes,
                  roundingOf(mesh), fieldsOf(channels),
                  channels.size(),  largeVector<double>(mesh.points.size() * channels.size())};
  const std::vector<double> limits = limitsOf(data.fields, options.error, options.units);
  parallelEach(mesh.points.size(), [&](std::size_t point) {
    for (std::size_t number = 0; number < limits.size(); ++number) {
      const Field& field = data.fields[number];
      for (std::size_t i = field.firstChannel; i < field.endChannel; ++i) {
        const double value =
            mesh.arrays[field.array].get(point, channels[i].component) - originOf(channels[i]);
        data.values[point * channels.size() + i] =
            std::isfinite(value) ? value / field.span / limits[number] : 0;
      }
    }
  });
  return data;
}

template <class Reverses>
void rewind(TriMesh& mesh, Reverses reverses) {
  parallelEach(mesh.cells.size(), [&](std::size_t i) {
    if (reverses(mesh.cells[i])) std::swap(mesh.cells[i][1], mesh.cells[i][2]);
  });
}

std::size_t heightArray(const TriMesh& mesh, std::span<const std::size_t> bounded) {
  for (const std::size_t i : bounded) {
    if (mesh.arrays[i].association == Association::Points && mesh.arrays[i].components == 1)
      return i;
  }
  throw Error("Elevate needs a point array of one component among the Arrays.");
}

/// As where a terrain has no height.
void dropCellsWithoutPlace(TriMesh& mesh) {
  std::vector<Index> cells = allIndices(mesh.cells.size());
  std::erase_if(cells,
                [&](Index cell) { return !isFinite(areaNormal(mesh.corners(mesh.cells[cell]))); });
  if (cells.size() < mesh.cells.size()) mesh = extractCells(mesh, cells);
}

class Simplifier {
 public:
  Simplifier(TriMesh mesh, Seams seams, const PlanarOptions& options)
      : mesh_(std::move(mesh)),
        seams_(std::move(seams)),
        options_(options),
        bounded_(boundedArrays(mesh_, options)),
        planes_(mesh_) {
    rewind(mesh_, [&](const Tri& cell) {
      const auto [a, b, c] = mesh_.corners(cell);
      const Plane& plane = planes_.at(cell[0]);
      return cross(plane.flatten(b - a), plane.flatten(c - a)) < 0;
    });
  }

  PlanarResult run(const Progress& progress) && {
    const std::size_t heights = options_.elevate ? heightArray(mesh_, bounded_) : 0;
    decimate(progress);
    addBounds();
    TriMesh& mesh = result_.mesh;
    rewind(mesh, [&](const Tri& cell) { return planes_.at(keptPoints_[cell[0]]).reversed; });
    if (options_.elevate) {
      for (std::size_t point = 0; point < mesh.points.size(); ++point) {
        const Vec3& normal = planes_.at(keptPoints_[point]).normal;
        Vec3& place = mesh.points[point];
        place = place - dot(place, normal) * normal + mesh.arrays[heights].get(point, 0) * normal;
      }
      mesh.singlePrecision = false;
    }
    if (!seams_.partOfCell.empty()) {
      std::vector<Index> parts(keptCells_.size());
      std::ranges::transform(keptCells_, parts.begin(),
                             [&](Index cell) { return seams_.partOfCell[cell]; });
      unweldParts(mesh, parts);
    }
    if (options_.elevate) dropCellsWithoutPlace(mesh);
    return std::move(result_);
  }

 private:
  std::vector<Channel> channelsOn(Association association) const {
    return varyingChannels(mesh_.arrays, arraysOn(association, mesh_.arrays, bounded_));
  }

  void decimate(const Progress& progress) {
    const auto cellChannels = channelsOn(Association::Cells);
    std::vector<Index> regions =
        regionsWithin(mesh_, cellChannels,
                      limitsOf(fieldsOf(cellChannels), options_.error, options_.units), seams_);
    std::vector<std::uint8_t> locked = lockedPoints(mesh_, planes_, seams_);
    const bool hasCellArrays =
        std::ranges::count(mesh_.arrays, Association::Cells, &Array::association) > 0;
    std::vector<Tri> originalCells = hasCellArrays ? mesh_.cells : std::vector<Tri>();
    Triangulation triangulation(std::move(mesh_.cells), std::move(regions), mesh_.points.size());
    {
      const PlanarData data = dataOf(mesh_, planes_, channelsOn(Association::Points), options_);
      Decimator decimator(triangulation, data, locked);
      decimator.run(progress.part(0.1, 0.9));
      for (Index cell = 0; cell < triangulation.cells().size(); ++cell) {
        if (triangulation.cells()[cell][0] != kNone) keptCells_.push_back(cell);
      }
      result_.errors = pointErrors(mesh_, triangulation, decimator, keptCells_);
    }
    mesh_.cells = triangulation.finish();
    result_.mesh = extractCells(mesh_, keptCells_, &keptPoints_);
    mesh_.cells = std::move(originalCells);
    if (hasCellArrays)
      resampleCells(mesh_, triangulation, keptCells_, result_.mesh, result_.errors);
  }

  void addBounds() {
    for (const std::size_t array : bounded_) {
      ArrayBound& whole = result_.bounds.emplace_back(ArrayBound{array});
      const std::vector<Field> field = fieldsOf(varyingChannels(mesh_.arrays, {&array, 1}));
      if (field.empty()) continue;
      const double limit = limitsOf(field, options_.error, options_.units)[0];
      const bool onPoints = mesh_.arrays[array].association == Association::Points;
      whole.bound = boundOf(
          field[0], onPoints ? result_.errors[array].largest / field[0].span : limit, limit);
    }
  }

  TriMesh mesh_;
  Seams seams_;
  const PlanarOptions& options_;
  std::vector<std::size_t> bounded_;
  Planes planes_;
  std::vector<Index> keptCells_;
  std::vector<Index> keptPoints_;
  PlanarResult result_;
};

}  // namespace

PlanarResult simplifyPlanar(TriMesh mesh, const PlanarOptions& options, const Progress& progress) {
  checkAmount("MaximumError", options.error);
  if (mesh.cells.empty()) return {{mesh, std::vector<Deviation>(mesh.arrays.size())}, {}};
  if (auto welded = weldParts(mesh)) {
    mesh = {};
    return Simplifier(std::move(welded->mesh), std::move(welded->seams), options).run(progress);
  }
  return Simplifier(std::move(mesh), {}, options).run(progress);
}

}  // namespace tetrascope
