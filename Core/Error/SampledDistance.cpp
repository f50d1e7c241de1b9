#include "Core/Error/SampledDistance.h"

#include "Core/Error/StratifiedSamples.h"
#include "Core/Mesh/SurfaceLocator.h"

namespace tetrascope {
namespace {

/// The distances to `to` from each point of `from`, and then from each sample on it.
template <std::size_t N>
std::vector<double> oneWay(const Mesh<N>& from, const Mesh<N>& to, std::size_t samples,
                           const Progress& progress) {
  std::vector<Vec3> points = from.points;
  for (const Location& sample : stratifiedSamples(from, samples))
    points.push_back(positionOf(from, sample));
  const std::vector<Location> nearest = locateAll(
      SurfaceLocator<N>(to), points.size(), [&](std::size_t i) { return points[i]; }, progress);
  std::vector<double> distances(points.size());
  for (std::size_t i = 0; i < points.size(); ++i)
    distances[i] = length(points[i] - positionOf(to, nearest[i]));
  return distances;
}

}  // namespace

template <std::size_t N>
Distance twoSidedDistance(const Mesh<N>& first, const Mesh<N>& second, const Progress& progress,
                          std::size_t samples) {
  if (first.cells.empty() || second.cells.empty()) {
    const double all = first.cells.empty() && second.cells.empty() ? 0 : kInfinity;
    return {{all, all, all}, std::vector<double>(first.points.size(), all)};
  }
  Distance result{{}, oneWay(first, second, samples, progress.part(0, 0.5))};
  const std::vector<double> back = oneWay(second, first, samples, progress.part(0.5, 1));
  result.largest = std::max(std::ranges::max(result.atVertices), std::ranges::max(back));
  double count = 0;
  for (const auto ofSamples :
       {std::span<const double>(result.atVertices).subspan(first.points.size()),
        std::span(back).subspan(second.points.size())}) {
    for (const double distance : ofSamples) {
      result.rms += distance * distance;
      result.mean += distance;
      ++count;
    }
  }
  result.rms = std::sqrt(result.rms / std::max(count, 1.0));
  result.mean /= std::max(count, 1.0);
  result.atVertices.resize(first.points.size());
  return result;
}

template Distance twoSidedDistance(const Mesh<2>&, const Mesh<2>&, const Progress&, std::size_t);
template Distance twoSidedDistance(const TriMesh&, const TriMesh&, const Progress&, std::size_t);

}  // namespace tetrascope
