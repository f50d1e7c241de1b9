#include "Core/Simplify/Sampled/Sampler.h"

#include "Core/Base/Parallel.h"
#include "Core/Mesh/NonFinite.h"
#include "Core/Simplify/Sampled/WorstVertices.h"

namespace tetrascope {
namespace {

/// How the octree weighs the field error against the space error when only a size is asked for.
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
                                               constraints.encloses(points_[i]));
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
  // Each run tetrahedralizes all samples anew, so their number is capped.
  constexpr int kMaxRuns = 12;
  // A mesh that is short of the target by at most this fraction is not worth another run.
  constexpr double kCloseEnough = 0.02;
  // The mesh grows by this factor in each run. Smaller steps place samples better, but take more
  // runs.
  constexpr double kGrowth = 1.6;
  // The octree picks so few samples that so many more runs reach the target.
  constexpr int kPlannedRuns = 3;
  // A run goes straight to the target if it would otherwise end within this factor of it.
  constexpr double kLastRunStretch = 1.1;
  // The measured cells per sample are kept near kCellsPerSample, so one odd run cannot mislead the
  // next.
  constexpr double kMinCellsPerSample = 5;
  constexpr double kMaxCellsPerSample = 8;
  const auto goal = static_cast<double>(target);
  const double room =
      goal - kCellsPerSurfacePoint * static_cast<double>(constraints_.surface().points.size());
  const auto first = static_cast<std::size_t>(
      std::max(0.0, room / kCellsPerSample / std::pow(kGrowth, kPlannedRuns)));
  Tetrahedralization delaunay = fillWith(
      sampleByOctree(original_, field_, candidates_, kBalance, first), progress.part(0, 0.1));
  double cellsPerSample = kCellsPerSample;
  for (int run = 1; run < kMaxRuns; ++run) {
    const auto cells = static_cast<double>(delaunay.mesh.cells.size());
    if (cells >= (1 - kCloseEnough) * goal) break;
    const double next = cells * kGrowth * kLastRunStretch < goal ? cells * kGrowth : goal;
    const Progress step = progress.part(std::max(0.1, cells / goal), std::max(0.1, next / goal));
    const std::vector<Index> worst = worstVertices(
        delaunay, original_, field_, candidates_,
        static_cast<std::size_t>(std::ceil((next - cells) / cellsPerSample)), step.part(0, 0.2));
    const std::size_t added = original_.comm().allReduceSum(worst.size());
    if (added == 0) break;
    delaunay = fillWith(worst, step.part(0.2, 1));
    cellsPerSample = std::clamp(
        (static_cast<double>(delaunay.mesh.cells.size()) - cells) / static_cast<double>(added),
        kMinCellsPerSample, kMaxCellsPerSample);
  }
  return delaunay;
}

Tetrahedralization Sampler::fillWith(std::span<const Index> more, const Progress& progress) {
  for (const Index vertex : more) candidates_[samples_.emplace_back(vertex)] = 0;
  return tetrahedralize(constraints_, original_, samples_, mesher_, progress);
}

}  // namespace tetrascope
