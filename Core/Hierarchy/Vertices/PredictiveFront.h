#pragma once

#include "Core/Hierarchy/Vertices/FanCoder.h"
#include "Core/Hierarchy/Vertices/VertexFront.h"

namespace tetrascope {

/// The front of the Predictive model, Predictive Tetra Mesh (Sondershaus 2007, 5.2). It holds only
/// its present cells, and decodes those that a split adds (see FanCoder). Neighbouring vertices are
/// collapsed in the order of the simplification and split in the reverse order, so every cell is
/// one that the simplification made.
class PredictiveFront : public VertexFront {
 public:
  explicit PredictiveFront(const VertexTables& tables) : VertexFront(tables), coder_(tables) {}

  bool mayCollapse(Index vertex) const override { return mesh_.isNextAround(vertex); }

 private:
  void splitWithForced(Index vertex, std::size_t budget) override;
  void split(Index vertex) override;

  FanCoder coder_;
  std::vector<Index> waiting_;  ///< A stack of splits that wait for a later neighbour's.
};

}  // namespace tetrascope
