#pragma once

#include <span>
#include <vector>

#include "Core/Hierarchy/Patches/PatchHierarchy.h"
#include "Core/Simplify/Collapse/Snapshot.h"

namespace tetrascope {

/// The original's vertices and cells that lie in one patch.
struct PatchSamples {
  std::span<const Index> points;
  std::span<const Index> cells;
};

/// Works out patches' sizes, histograms and sampled errors. `original` must outlive it.
class PatchSummarizer {
 public:
  PatchSummarizer(const TetMesh& original, std::span<const Channel> channels);

  /// `level` is the mesh that the patch is a part of, or null for the original itself.
  PatchInfo summarize(const TetMesh& patch, const PatchSamples& samples,
                      const Snapshot* level) const;

 private:
  double volumeOf(Association association, Index sample) const;
  Histogram histogram(const TetMesh& patch, const Channel& channel, const PatchSamples& samples,
                      const Snapshot* level) const;

  const TetMesh& original_;
  std::vector<Channel> channels_;
  std::vector<double> vertexVolumes_;
};

}  // namespace tetrascope
