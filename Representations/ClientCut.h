#pragma once

#include "Representations/MultiresolutionProp.h"

namespace tetrascope {

/// On a server that cannot draw, selects the cut that its client draws.
class ClientCut {
 public:
  void setView(const View& view) { view_ = view; }

  /// Whether `take` would give something else than it did last, or fail in another way.
  bool isOutdated(MultiresolutionProp& prop);

  /// The whole cut for the client's view, with only the arrays that are shown. It is coarse where
  /// the view does not see it. It is empty until a view has been set.
  TetMesh take(MultiresolutionProp& prop);

 private:
  struct Choice {
    MultiresolutionProp::ChosenCut cut;
    std::string error;
  };

  Choice choose(MultiresolutionProp& prop) const;

  std::optional<View> view_;
  Choice taken_;
};

}  // namespace tetrascope
