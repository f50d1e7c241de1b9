#include "Core/Simplify/Surface/SimplifySurface.h"

#include "Core/Error/ErrorLimits.h"
#include "Core/Mesh/Reorder.h"
#include "Core/Simplify/Collapse/CollapseOptions.h"
#include "Core/Simplify/Surface/SurfaceStage.h"

namespace tetrascope {
namespace {

std::vector<std::size_t> steeringArrays(const TriMesh& mesh, const SurfaceOptions& options) {
  std::vector<std::size_t> arrays = findArrays(mesh.arrayInfos(), options.arrays);
  std::erase_if(arrays, [&](std::size_t number) {
    const Array& array = mesh.arrays[number];
    return (options.arrays.empty() && std::ranges::count(options.normals, array.name) > 0) ||
           (array.association == Association::Cells &&
            std::ranges::count(options.regions, array.name) > 0);
  });
  return arrays;
}

/// The number of triangles at which a stage should stop, if the ranks' borders need a migration and
/// another stage. Going further would make the rest of the surface pay for the locked borders.
std::optional<std::size_t> goalBeforeMigration(const Communicator& comm, const TriMesh& mesh,
                                               std::size_t target, bool isFirst) {
  constexpr double kNegligible = 0.03;  // Borders that hold less of the target are left alone.
  constexpr double kMaxLeft = 3;        // A stage leaves at most so many times the target.
  const auto border =
      static_cast<double>(comm.allReduceSum(sharedPoints(comm, mesh.points).size()));
  const auto goal = static_cast<double>(target);
  const double shrinkage = static_cast<double>(comm.allReduceSum(mesh.cells.size())) / (goal + 1);
  const double held = border * (1 - 1 / std::sqrt(shrinkage));
  if (!(held > (isFirst ? 0 : kNegligible * goal))) return {};
  return static_cast<std::size_t>(goal * std::min(kMaxLeft, std::sqrt(shrinkage)) + 1.5 * held);
}

/// A later stage takes its values from an earlier one's flat triangles, whose errors then add up. A
/// step towards the original's values takes that back.
void undoDrift(const Communicator& comm, std::span<const Channel> channels,
               SurfacePartition& partition) {
  constexpr double kStep = 0.6;  // A damped Jacobi step, since neighbours move at the same time.
  TriMesh& mesh = partition.mesh;
  const std::vector<Index> shared = sharedPoints(comm, mesh.points);
  const std::vector<Location> places = locationsOf(partition.ofPoints, mesh);
  for (const Channel& channel : channels) {
    Array& array = mesh.arrays[channel.array];
    if (array.association == Association::Cells || array.isLabel) continue;
    std::vector<double> pulls(mesh.points.size());
    std::vector<double> weights(mesh.points.size());
    for (std::size_t i = 0; i < places.size(); ++i) {
      const double residual = partition.ofPoints.arrays[channel.array].get(i, channel.component) -
                              interpolate(mesh, array, places[i], channel.component);
      for (int slot = 0; slot < 3 && std::isfinite(residual); ++slot) {
        pulls[mesh.cells[places[i].cell][slot]] += places[i].weights[slot] * residual;
        weights[mesh.cells[places[i].cell][slot]] += places[i].weights[slot];
      }
    }
    for (const Index point : shared) weights[point] = 0;
    for (std::size_t point = 0; point < pulls.size(); ++point) {
      if (!(weights[point] > 0)) continue;
      const double value =
          array.get(point, channel.component) + kStep * pulls[point] / weights[point];
      array.set(point, channel.component, std::clamp(value, channel.range.low, channel.range.high));
    }
  }
}

}  // namespace

SurfaceResult simplifySurface(TriMesh mesh, const SurfaceOptions& options,
                              const Progress& progress) {
  constexpr int kMaxMigrations = 8;
  // The stages' distances add up, so a stage before the last may use this fraction of the limit.
  constexpr double kEarlyFraction = 0.2;
  checkNonNegative("MaximumDistance", options.distance);
  const Communicator& comm = *options.comm;
  SurfaceResult result;
  result.errors.resize(mesh.arrays.size());
  result.targetCells = targetCellCount(comm.allReduceSum(mesh.cells.size()), options.reduction);
  if (!comm.allReduceOr(!mesh.cells.empty())) {
    result.mesh = extractCells(mesh, {});
    return result;
  }
  SurfaceStage stage{options, steeringArrays(mesh, options), {}, allReduceBox(comm, mesh.points)};
  stage.channels = varyingChannels(comm, mesh.arrays, stage.steering);
  sortInSpace(mesh);
  SurfacePartition partition{TriMesh{}, valuesOf(mesh, Association::Points),
                             valuesOf(mesh, Association::Cells)};
  partition.mesh = std::move(mesh);
  dropRepeats(comm, partition.ofPoints);

  const bool isLimited = options.distance < 1;
  const auto run = [&](std::size_t target, double part, const Progress& own) {
    stage.target = target;
    stage.distance = isLimited ? part * (options.distance - result.distanceBound) : 1;
    const StageOutcome outcome = runStage(stage, partition, own);
    result.tunnelsClosed += outcome.tunnelsClosed;
    result.distanceBound += outcome.distanceBound;
  };
  int migrations = 0;
  for (; migrations < (isLimited ? 1 : kMaxMigrations); ++migrations) {
    const auto goal =
        goalBeforeMigration(comm, partition.mesh, result.targetCells, migrations == 0);
    if (!goal) break;
    run(*goal, kEarlyFraction, progress.part(migrations == 0 ? 0 : 0.7, 0.7));
    migrateBorders(comm, partition);
  }
  run(result.targetCells, 1, progress.part(migrations == 0 ? 0 : 0.7, 1));
  if (migrations > 0) undoDrift(comm, stage.channels, partition);

  measureErrors(partition, Association::Points, result.errors);
  measureErrors(partition, Association::Cells, result.errors);
  result.errors = allReduceErrors(comm, result.errors);
  result.mesh = returnToOriginRanks(comm, std::move(partition));
  return result;
}

}  // namespace tetrascope
