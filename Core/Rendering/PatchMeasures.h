#pragma once

#include "Core/Hierarchy/Patches/PatchHierarchy.h"
#include "Core/Rendering/HistogramResponse.h"

// What the estimates of volumes and of surfaces both read from a patch's directory entry.
namespace tetrascope {

/// The edge of a cube that holds six of the patch's average cells.
inline double cellSizeOf(const PatchInfo& patch) {
  return std::cbrt(6 * patch.volume / patch.cellCount);
}

/// `channel` may also stem from the mesh that the hierarchy was built from.
inline ValueDistribution distributionOf(const HierarchyInfo& hierarchy, const PatchInfo& patch,
                                        const Channel& channel) {
  const std::size_t number = hierarchy.findChannel(channel.array, channel.component);
  return {patch.histograms[number].range, patch.histograms[number].bins,
          hierarchy.channels[number].rangeWidth};
}

}  // namespace tetrascope
