#pragma once

#include <vector>

#include "Core/Base/Progress.h"
#include "Core/Simplify/Planar/Hole.h"

namespace tetrascope {

/// Removes vertices, tile by tile on all cores, until none can go.
///
/// Each triangle lists the removed points within it, so errors are measured and never add up.
class Decimator {
 public:
  /// `locked` has a flag for each point. The last points have been removed already, and lie in
  /// the triangles `hosts`. Both references must outlive this object.
  Decimator(Triangulation& triangulation, const PlanarData& data,
            std::span<const std::uint8_t> locked, std::span<const Index> hosts);

  void run(const Progress& progress);

  template <class Visit>
  void forEachSampleIn(Index cell, Visit visit) const {
    for (Index point = firstSamples_[cell]; point != kNone; point = nextSamples_[point])
      visit(point);
  }

 private:
  class Worker;

  enum class State : std::uint8_t {
    Due,      ///< In this pass.
    Touched,  ///< Its ring has changed in this pass, so it is due in the next.
    OnSeam,   ///< Its ring reaches into another tile.
    Stuck,
    Locked,
    Removed
  };

  bool isPending(Index vertex) const { return states_[vertex] <= State::OnSeam; }

  Triangulation& triangulation_;
  const PlanarData& data_;
  std::vector<State> states_;
  std::vector<Index> tiles_;         ///< Empty when one worker has the whole mesh.
  std::vector<Index> firstSamples_;  ///< By triangle. The worst above and below it come first.
  std::vector<Index> nextSamples_;
};

}  // namespace tetrascope
