#pragma once

#include <vector>

#include "Core/Base/Progress.h"
#include "Core/Simplify/Planar/Hole.h"

namespace tetrascope {

/// Removes vertices and retriangulates their holes until no vertex can be removed within the error
/// (Schikore and Bajaj 1995). It works on all cores, in k-d tiles that are rotated from one turn to
/// the next to free their seams.
///
/// Each triangle lists the removed points that lie in it, its samples. So errors are always
/// measured against the original, and never accumulate.
class Decimator {
 public:
  /// `locked` has a flag for each point. The last `hosts.size()` points were removed by an earlier
  /// stage, and lie in the triangles `hosts`. `triangulation` and `data` must outlive this object.
  Decimator(Triangulation& triangulation, const PlanarData& data,
            std::span<const std::uint8_t> locked, std::span<const Index> hosts);

  void run(const Progress& progress);

  /// Calls `visit(point)` for each removed point that lies in a triangle.
  template <class Visit>
  void forEachSampleIn(Index cell, Visit visit) const {
    for (Index point = firstSamples_[cell]; point != kNone; point = nextSamples_[point])
      visit(point);
  }

 private:
  class Worker;

  enum class State : std::uint8_t {
    Due,      ///< To be tried in this pass.
    Touched,  ///< Its ring has changed in this pass, so it is tried in the next.
    OnSeam,   ///< Its ring reaches into another tile.
    Stuck,    ///< It cannot be removed unless its ring changes.
    Locked,
    Removed
  };

  bool isPending(Index vertex) const { return states_[vertex] <= State::OnSeam; }

  Triangulation& triangulation_;
  const PlanarData& data_;
  std::vector<State> states_;
  std::vector<Index> tiles_;  ///< By vertex. Empty when one worker has the whole mesh.
  /// By triangle: the head of a linked list of its samples. The worst above and below it come
  /// first.
  std::vector<Index> firstSamples_;
  std::vector<Index> nextSamples_;  ///< By point: the links of those lists.
};

}  // namespace tetrascope
