#include "Core/Simplify/Sampled/Sampler.h"

#include "Core/Mesh/NonFinite.h"
#include "Core/Simplify/Sampled/WorstVertices.h"

namespace tetrascope {
namespace {

/// How the errors are weighed when only a size is asked for.
constexpr SampleLimits kBalance{1, 1.0 / 16};

}  // namespace

Sampler::Sampler(const Original& original, const VertexField& field, const Walls& walls,
                 std::optional<double> seconds)
    : original_(original),
      points_(original.mesh().points),
      field_(field),
      walls_(walls),
      seconds_(seconds),
      candidates_(points_.size()) {
  parallelEach(points_.size(), [&](std::size_t i) {
    candidates_[i] = static_cast<std::uint8_t>(walls.isInner(static_cast<Index>(i)) &&
                                               walls.enclose(points_[i]));
  });
  for (const Index vertex :
       verticesRoundNonFinite(original.mesh().arrays, original.stars(), original.mesh().cells)) {
    if (std::exchange(candidates_[vertex], 0) != 0) samples_.push_back(vertex);
  }
}

Filling Sampler::fillWithin(const SampleLimits& limits, const Progress& progress) {
  return fillWith(sampleByOctree(original_, field_, candidates_, limits), progress);
}

Filling Sampler::fillTo(std::size_t target, const Progress& progress) {
  constexpr int kMostRuns = 12;
  constexpr double kCloseEnough = 0.02;
  constexpr double kGrowth = 1.6;
  const auto goal = static_cast<double>(target);
  const double room =
      goal - kCellsPerWallPoint * static_cast<double>(walls_.surface().points.size());
  const auto first =
      static_cast<std::size_t>(std::max(0.0, room / kCellsPerSample / std::pow(kGrowth, 3)));
  Filling filling = fillWith(sampleByOctree(original_, field_, candidates_, kBalance, first),
                             progress.part(0, 0.1));
  double cellsPerSample = kCellsPerSample;
  for (int run = 1; run < kMostRuns; ++run) {
    const auto cells = static_cast<double>(filling.mesh.cells.size());
    if (cells >= (1 - kCloseEnough) * goal) break;
    const double next = cells * kGrowth * 1.1 < goal ? cells * kGrowth : goal;
    const Progress step = progress.part(std::max(0.1, cells / goal), std::max(0.1, next / goal));
    const std::vector<Index> worst = worstVertices(
        filling, original_, field_, candidates_,
        static_cast<std::size_t>(std::ceil((next - cells) / cellsPerSample)), step.part(0, 0.2));
    const std::size_t added = original_.team().sum(worst.size());
    if (added == 0) break;
    filling = fillWith(worst, step.part(0.2, 1));
    cellsPerSample = std::clamp(
        (static_cast<double>(filling.mesh.cells.size()) - cells) / static_cast<double>(added), 5.0,
        8.0);
  }
  return filling;
}

Filling Sampler::fillWith(std::span<const Index> more, const Progress& progress) {
  for (const Index vertex : more) candidates_[samples_.emplace_back(vertex)] = 0;
  return tetrahedralize(walls_, original_, samples_, seconds_, progress);
}

}  // namespace tetrascope
