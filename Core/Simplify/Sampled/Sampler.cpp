#include "Core/Simplify/Sampled/Sampler.h"

#include "Core/Base/Parallel.h"
#include "Core/Mesh/NonFinite.h"
#include "Core/Simplify/Sampled/WorstVertices.h"

namespace tetrascope {
namespace {

/// How the errors are weighed when only a size is asked for.
constexpr SampleLimits kBalance{1, 1.0 / 16};

}  // namespace

Sampler::Sampler(const OriginalVolume& original, const VertexField& field,
                 const ConstraintSurface& constraints, const DelaunayMesher& mesher)
    : original_(original),
      points_(original.mesh().points),
      field_(field),
      constraints_(constraints),
      mesher_(mesher),
      candidates_(points_.size()) {
  parallelEach(points_.size(), [&](std::size_t i) {
    candidates_[i] = static_cast<std::uint8_t>(constraints.isInner(static_cast<Index>(i)) &&
                                               constraints.enclose(points_[i]));
  });
  for (const Index vertex :
       verticesNearNonFinite(original.mesh().arrays, original.stars(), original.mesh().cells)) {
    if (std::exchange(candidates_[vertex], 0) != 0) samples_.push_back(vertex);
  }
}

Tetrahedralization Sampler::fillWithin(const SampleLimits& limits, const Progress& progress) {
  return fillWith(sampleByOctree(original_, field_, candidates_, limits), progress);
}

Tetrahedralization Sampler::fillTo(std::size_t target, const Progress& progress) {
  constexpr int kMaxRuns = 12;
  constexpr double kCloseEnough = 0.02;
  constexpr double kGrowth = 1.6;
  const auto goal = static_cast<double>(target);
  const double room =
      goal - kCellsPerSurfacePoint * static_cast<double>(constraints_.surface().points.size());
  const auto first =
      static_cast<std::size_t>(std::max(0.0, room / kCellsPerSample / std::pow(kGrowth, 3)));
  Tetrahedralization delaunay = fillWith(
      sampleByOctree(original_, field_, candidates_, kBalance, first), progress.part(0, 0.1));
  double cellsPerSample = kCellsPerSample;
  for (int run = 1; run < kMaxRuns; ++run) {
    const auto cells = static_cast<double>(delaunay.mesh.cells.size());
    if (cells >= (1 - kCloseEnough) * goal) break;
    const double next = cells * kGrowth * 1.1 < goal ? cells * kGrowth : goal;
    const Progress step = progress.part(std::max(0.1, cells / goal), std::max(0.1, next / goal));
    const std::vector<Index> worst = worstVertices(
        delaunay, original_, field_, candidates_,
        static_cast<std::size_t>(std::ceil((next - cells) / cellsPerSample)), step.part(0, 0.2));
    const std::size_t added = original_.comm().allReduceSum(worst.size());
    if (added == 0) break;
    delaunay = fillWith(worst, step.part(0.2, 1));
    cellsPerSample = std::clamp(
        (static_cast<double>(delaunay.mesh.cells.size()) - cells) / static_cast<double>(added), 5.0,
        8.0);
  }
  return delaunay;
}

Tetrahedralization Sampler::fillWith(std::span<const Index> more, const Progress& progress) {
  for (const Index vertex : more) candidates_[samples_.emplace_back(vertex)] = 0;
  return tetrahedralize(constraints_, original_, samples_, mesher_, progress);
}

}  // namespace tetrascope
