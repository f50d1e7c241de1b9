#pragma once

#include "Core/Error/ErrorBoundProver.h"
#include "Core/Hierarchy/Vertices/VertexHierarchy.h"

namespace tetrascope {

/// Proves the error bounds of a vertex-level hierarchy's cuts against its original, one cut at a
/// time. The possible cuts are too many to prove beforehand, and Half-Edge makes cells that the
/// simplification never saw.
class FrontProof {
 public:
  struct Result {
    VertexBounds bounds;             ///< By array and by the patch's point.
    std::vector<ArrayError> errors;  ///< One per array after a whole proof, and otherwise empty.
  };

  /// Decodes the original mesh. `hierarchy` must outlive this object. Throws an Error if it is
  /// damaged.
  FrontProof(const VertexHierarchy& hierarchy, const Progress& progress);

  const TetMesh& original() const { return original_; }

  /// `patch` must hold all cells of `front`. With no `suspects`, the result is a whole proof.
  ///
  /// Otherwise `suspects` flags each slot that has been split since the last call, and only their
  /// neighbourhoods are checked. That is quick and shows where to refine, but proves nothing.
  Result prove(const FrontMesh& front, const Patch& patch, const std::vector<bool>& suspects,
               const Progress& progress);

 private:
  const VertexHierarchy& hierarchy_;
  TetMesh original_;
  CellLocator locator_;
  ErrorBoundProver bounds_;
  std::vector<Index> hintSlots_;  ///< For each leaf, a slot of the cell that it was last found in.
};

}  // namespace tetrascope
