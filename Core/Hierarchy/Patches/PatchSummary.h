#pragma once

#include <span>
#include <vector>

#include "Core/Error/ErrorBoundProver.h"
#include "Core/Hierarchy/Patches/PatchHierarchy.h"
#include "Core/Simplify/Collapse/Snapshot.h"

namespace tetrascope {

/// The original's vertices and cells that lie in one patch.
struct PatchSamples {
  std::span<const Index> points;
  std::span<const Index> cells;
};

/// Raises each array's bound to the largest at `points`, a patch's vertices in the mesh that the
/// `bounds` were proven for. A constant array has none to look up.
void setBounds(const VertexBounds& bounds, std::span<const Index> points,
               std::vector<ArrayError>& errors);

/// Computes a patch's PatchInfo: its size, histograms and sampled errors. The caller fills in the
/// bounds, the surface error and the nodes. `original` must outlive this object.
class PatchSummarizer {
 public:
  PatchSummarizer(const TetMesh& original, std::span<const Channel> channels);

  /// `level` is the simplified mesh that the patch belongs to, or null for a patch of the original.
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
