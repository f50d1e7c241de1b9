#pragma once

#include <map>
#include <memory>

#include "Core/Frontend/Messages.h"
#include "Core/Hierarchy/Cut.h"
#include "Core/Partition/Communicator.h"

namespace tetrascope {

/// A hierarchy with the state of its last cut, so that a similar request costs less.
class KeptCut {
 public:
  /// Null until `use` has been called.
  const std::shared_ptr<const Hierarchy>& hierarchy() const { return hierarchy_; }

  /// Forgets the last cut, unless it was of this hierarchy.
  void use(std::shared_ptr<const Hierarchy> hierarchy);

  /// Makes the cut, and says where it falls short of the options. `tighten` asks for `tightCut`
  /// where that applies. It is a collective call.
  AdaptedMesh adapt(const AdaptOptions& options, bool tighten, const Communicator& comm,
                    const Progress& progress, const Messages& messages);

  std::vector<CurvePoint> errorCurve(const AdaptOptions& options) const;

 private:
  std::shared_ptr<const Hierarchy> hierarchy_;
  std::unique_ptr<Cut> cut_;
  std::map<std::size_t, bool> hugeValues_;  ///< Whether each array that was checked has any.
};

}  // namespace tetrascope
