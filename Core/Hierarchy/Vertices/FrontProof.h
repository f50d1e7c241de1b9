#pragma once

#include "Core/Error/ErrorBoundProver.h"
#include "Core/Hierarchy/Vertices/VertexHierarchy.h"

namespace tetrascope {

/// Measures the meshes of a vertex-level hierarchy against its original. They are too many to prove
/// beforehand, and Half-Edge makes cells that the simplification never saw.
class FrontProof {
 public:
  struct Result {
    VertexBounds bounds;             ///< By the patch's points.
    std::vector<ArrayError> errors;  ///< One per array. Only from a whole proof.
  };

  FrontProof(const VertexHierarchy& hierarchy, const Progress& progress);

  const TetMesh& original() const { return original_; }

  /// `patch` is all of `front`. With `suspects`, a flag for each slot, it looks only round those,
  /// which must be all that have been split since the last proof, and may miss a little.
  Result prove(const FrontMesh& front, const Patch& patch, const std::vector<bool>& suspects,
               const Progress& progress);

 private:
  const VertexHierarchy& hierarchy_;
  TetMesh original_;
  CellLocator locator_;
  ErrorBoundProver bounds_;
  std::vector<Index> homes_;  ///< For each leaf, a slot of the cell that it was last found in.
};

}  // namespace tetrascope
