#include "Core/Simplify/Surface/SimplifySurface.h"

#include "Core/Mesh/Reorder.h"
#include "Core/Simplify/Options.h"
#include "Core/Simplify/Surface/SurfaceStage.h"
#include "Core/Simplify/Tolerance.h"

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

/// Where a stage should stop if the ranks' borders need another, so that the rest of the surface
/// does not pay for them.
std::optional<std::size_t> goalBeforeHandOver(const Team& team, const TriMesh& mesh,
                                              std::size_t target, bool isFirst) {
  constexpr double kNegligible = 0.03;
  constexpr double kMostLeft = 3;  // times the target
  const auto border = static_cast<double>(team.sum(sharedPoints(team, mesh.points).size()));
  const auto goal = static_cast<double>(target);
  const double shrinkage = static_cast<double>(team.sum(mesh.cells.size())) / (goal + 1);
  const double held = border * (1 - 1 / std::sqrt(shrinkage));
  if (!(held > (isFirst ? 0 : kNegligible * goal))) return {};
  return static_cast<std::size_t>(goal * std::min(kMostLeft, std::sqrt(shrinkage)) + 1.5 * held);
}

/// A later stage takes its values from an earlier one's flat triangles, whose errors then add up. A
/// step towards the original's values takes that back.
void undoDrift(const Team& team, std::span<const Channel> channels, SurfaceShare& share) {
  constexpr double kStep = 0.6;
  TriMesh& mesh = share.mesh;
  const std::vector<Index> shared = sharedPoints(team, mesh.points);
  const std::vector<Location> places = locationsOf(share.ofPoints, mesh);
  for (const Channel& channel : channels) {
    Array& array = mesh.arrays[channel.array];
    if (array.association == Association::Cells || array.isLabel) continue;
    std::vector<double> pulls(mesh.points.size());
    std::vector<double> weights(mesh.points.size());
    for (std::size_t i = 0; i < places.size(); ++i) {
      const double residual = share.ofPoints.arrays[channel.array].get(i, channel.component) -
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
  constexpr int kMostHandOvers = 8;
  constexpr double kEarlyShare = 0.2;  // of a distance limit, since the stages' distances add up
  checkAmount("MaximumDistance", options.distance);
  const Team& team = *options.team;
  SurfaceResult result{{{}, std::vector<Deviation>(mesh.arrays.size())},
                       targetCellCount(team.sum(mesh.cells.size()), options.reduction)};
  if (!team.any(!mesh.cells.empty())) {
    result.mesh = extractCells(mesh, {});
    return result;
  }
  SurfaceStage stage{options, steeringArrays(mesh, options), {}, wholeBoxOf(team, mesh.points)};
  stage.channels = varyingChannels(team, mesh.arrays, stage.steering);
  sortInSpace(mesh);
  SurfaceShare share{{}, valuesOf(mesh, Association::Points), valuesOf(mesh, Association::Cells)};
  share.mesh = std::move(mesh);
  dropRepeats(team, share.ofPoints);

  const bool isLimited = options.distance < 1;
  const auto run = [&](std::size_t target, double part, const Progress& own) {
    stage.target = target;
    stage.distance = isLimited ? part * (options.distance - result.distanceBound) : 1;
    const StageOutcome outcome = runStage(stage, share, own);
    result.tunnelsClosed += outcome.tunnelsClosed;
    result.distanceBound += outcome.distanceBound;
  };
  int handOvers = 0;
  for (; handOvers < (isLimited ? 1 : kMostHandOvers); ++handOvers) {
    const auto goal = goalBeforeHandOver(team, share.mesh, result.targetCells, handOvers == 0);
    if (!goal) break;
    run(*goal, kEarlyShare, progress.part(handOvers == 0 ? 0 : 0.7, 0.7));
    handOverBorders(team, share);
  }
  run(result.targetCells, 1, progress.part(handOvers == 0 ? 0 : 0.7, 1));
  if (handOvers > 0) undoDrift(team, stage.channels, share);

  measureErrors(share, Association::Points, result.errors);
  measureErrors(share, Association::Cells, result.errors);
  result.errors = wholeErrorsOf(team, result.errors);
  result.mesh = takeHome(team, std::move(share));
  return result;
}

}  // namespace tetrascope
