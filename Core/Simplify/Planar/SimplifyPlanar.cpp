#include "Core/Simplify/Planar/SimplifyPlanar.h"

#include <algorithm>

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Geometry/Triangle.h"
#include "Core/Simplify/Planar/PlanarStage.h"
#include "Core/Simplify/Planar/Planes.h"

namespace tetrascope {
namespace {

/// By default cell arrays are not bounded if there are point arrays. Keeping all their
/// discontinuities would leave little to remove.
std::vector<std::size_t> boundedArrays(const TriMesh& mesh, const PlanarOptions& options) {
  std::vector<std::size_t> bounded = findArrays(mesh.arrayInfos(), options.arrays);
  if (options.arrays.empty() && !arraysOn(Association::Points, mesh.arrays, bounded).empty())
    std::erase_if(bounded, [&](std::size_t i) {
      return mesh.arrays[i].association == Association::Cells && !options.ownLimits.contains(i);
    });
  return bounded;
}

std::size_t heightArray(const TriMesh& mesh, std::span<const std::size_t> bounded) {
  for (const std::size_t i : bounded) {
    if (mesh.arrays[i].association == Association::Points && mesh.arrays[i].components == 1)
      return i;
  }
  throw Error("Elevate needs a point array of one component among the Arrays.");
}

/// Replaces each point's coordinate along the normal by its value. Parallel parts, on all ranks,
/// use exactly the same normal, or their seams would open.
void elevate(TriMesh& mesh, std::size_t heights, const PlanarStage& stage) {
  const Planes planes(mesh, stage.box);
  // Normals count as parallel within about a hundredth of a degree.
  constexpr double kMinCosine = 1 - 1e-8;
  const auto parallelTo = [&](const std::vector<Vec3>& normals, Index point) {
    return std::ranges::find_if(normals, [&](const Vec3& other) {
      return std::abs(dot(planes.at(point).normal, other)) > kMinCosine;
    });
  };
  std::vector<Vec3> normals;
  for (Index point = 0; point < mesh.points.size(); ++point) {
    if (parallelTo(normals, point) == normals.end()) normals.push_back(planes.at(point).normal);
  }
  normals = stage.options.comm->allGatherConcat(normals);
  for (Index point = 0; point < mesh.points.size(); ++point) {
    const Vec3& normal = *parallelTo(normals, point);
    Vec3& position = mesh.points[point];
    position =
        position - dot(position, normal) * normal + mesh.arrays[heights].get(point, 0) * normal;
  }
  mesh.singlePrecision = false;

  // A terrain has holes where its height is not finite.
  std::vector<Index> cells = allIndices(mesh.cells.size());
  std::erase_if(cells,
                [&](Index cell) { return !isFinite(areaNormal(mesh.corners(mesh.cells[cell]))); });
  if (cells.size() < mesh.cells.size()) mesh = extractCells(mesh, cells);
}

std::vector<ArrayBound> boundsOf(std::span<const std::size_t> bounded, const PlanarStage& stage,
                                 std::span<const SampledError> errors) {
  std::vector<ArrayBound> bounds;
  for (const std::size_t array : bounded) bounds.push_back({array});
  for (const auto* channels : {&stage.ofPoints, &stage.ofCells}) {
    const std::vector<double> limits = stage.limitsOf(*channels);
    auto next = limits.begin();
    for (const Field& field : fieldsOf(*channels)) {
      const double limit = *next++;
      const double measured =
          channels == &stage.ofPoints ? errors[field.array].largest / field.rangeWidth : limit;
      std::ranges::find(bounds, field.array, &ArrayBound::array)->bound =
          boundOf(field, measured, limit);
    }
  }
  return bounds;
}

/// Migrates the borders and runs another stage, for as long as that removes enough triangles.
std::vector<SampledError> runStagesDistributed(const PlanarStage& stage,
                                               SurfacePartition& partition,
                                               const Progress& progress) {
  // A stage that removes at most one in this many triangles is the last.
  constexpr std::size_t kNegligible = 20;
  const Communicator& comm = *stage.options.comm;
  partition.ofCells = valuesOf(partition.mesh, Association::Cells);
  std::vector<SampledError> errors = runStage(stage, partition, progress.part(0, 0.8));
  for (bool gains = true; gains;) {
    const std::size_t before = comm.allReduceSum(partition.mesh.cells.size());
    migrateBorders(comm, partition);
    errors = runStage(stage, partition, progress.part(0.8, 0.8));
    gains = before - comm.allReduceSum(partition.mesh.cells.size()) > before / kNegligible;
  }
  // The last array is the one of origin ranks, which `migrateBorders` added.
  errors.pop_back();
  measureErrors(partition, Association::Cells, errors);
  return allReduceErrors(comm, errors);
}

}  // namespace

PlanarResult simplifyPlanar(TriMesh mesh, const PlanarOptions& options, const Progress& progress) {
  checkNonNegative("MaximumError", options.error);
  const Communicator& comm = *options.comm;
  if (!comm.allReduceOr(!mesh.cells.empty()))
    return {{mesh, std::vector<SampledError>(mesh.arrays.size())}, {}};
  const std::vector<std::size_t> bounded = boundedArrays(mesh, options);
  const std::size_t heights = options.elevate ? heightArray(mesh, bounded) : 0;
  const auto channelsOn = [&](Association association) {
    return varyingChannels(comm, mesh.arrays, arraysOn(association, mesh.arrays, bounded));
  };
  const PlanarStage stage{options, channelsOn(Association::Points), channelsOn(Association::Cells),
                          allReduceBox(comm, mesh.points)};
  SurfacePartition partition{std::move(mesh)};
  PlanarResult result;
  result.errors = comm.isSingleRank() ? runStage(stage, partition, progress)
                                      : runStagesDistributed(stage, partition, progress);
  result.bounds = boundsOf(bounded, stage, result.errors);
  result.mesh = returnToOriginRanks(comm, std::move(partition));
  if (options.elevate) elevate(result.mesh, heights, stage);
  return result;
}

}  // namespace tetrascope
