#pragma once

#include <vector>

#include "Core/Base/Parallel.h"
#include "Core/Mesh/CellLocator.h"

namespace tetrascope {

/// Stratified random sampling: one location in each of `count` equal strata of the mesh's length,
/// area or volume. They come in the order of their cells, and are the same on every call. There are
/// none if the mesh has no size.
template <std::size_t N>
std::vector<Location> stratifiedSamples(const Mesh<N>& mesh, std::size_t count) {
  std::vector<double> ends(mesh.cells.size());
  parallelEach(ends.size(),
               [&](std::size_t cell) { ends[cell] = sizeOf(mesh.corners(mesh.cells[cell])); });
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  if (ends.empty() || !(ends.back() > 0)) return {};

  std::vector<Location> locations(count);
  parallelEach(count, [&](std::size_t i) {
    const auto uniform = [&](std::size_t draw) {
      return static_cast<double>(mixBits(mixBits(i) + draw) >> 11) * 0x1p-53;
    };
    const double fraction = (static_cast<double>(i) + uniform(0)) / static_cast<double>(count);
    const auto cell = std::lower_bound(ends.begin(), ends.end() - 1, fraction * ends.back());
    locations[i].cell = static_cast<Index>(cell - ends.begin());
    // The gaps between sorted uniform numbers are uniform over a simplex.
    std::array<double, N> cuts{1};
    for (std::size_t draw = 1; draw < N; ++draw) cuts[draw] = uniform(draw);
    std::ranges::sort(cuts);
    std::adjacent_difference(cuts.begin(), cuts.end(), locations[i].weights.begin());
  });
  return locations;
}

}  // namespace tetrascope
