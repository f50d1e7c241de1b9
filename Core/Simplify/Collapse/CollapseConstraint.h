#pragma once

#include <functional>
#include <memory>
#include <span>

#include "Core/Simplify/Collapse/EdgeCollapseMesh.h"

namespace tetrascope {

/// A constraint that can veto a collapse after the validity checks. Each instance serves one
/// segment in one round, on one thread at a time.
class CollapseConstraint {
 public:
  virtual ~CollapseConstraint() = default;

  /// Whether `removed` may collapse into `kept`, both numbered as in the segment's `mesh`. If so,
  /// the segment makes the collapse, though the round may later truncate it from the log. `kept` is
  /// sure to stay where it is only with Placement::Endpoint. `meshIndices` maps the segment's
  /// vertices to the whole mesh's.
  virtual bool allows(EdgeCollapseMesh& mesh, std::span<const Index> meshIndices, Index kept,
                      Index removed) = 0;
};

/// Makes the constraint for one segment. It is called from several threads at once.
using ConstraintFactory = std::function<std::unique_ptr<CollapseConstraint>()>;

}  // namespace tetrascope
