#pragma once

#include <functional>
#include <memory>
#include <span>

#include "Core/Simplify/Collapse/EdgeCollapseMesh.h"

namespace tetrascope {

/// Has the last word on the collapses of one segment in one round.
class CollapseConstraint {
 public:
  virtual ~CollapseConstraint() = default;

  /// The collapse is valid, and is made if this returns true. Only the placement Endpoint leaves
  /// `kept` where it is.
  /// `meshIndices` numbers the segment's vertices as in the whole mesh.
  virtual bool allows(EdgeCollapseMesh& mesh, std::span<const Index> meshIndices, Index kept,
                      Index removed) = 0;
};

using ConstraintFactory = std::function<std::unique_ptr<CollapseConstraint>()>;

}  // namespace tetrascope
