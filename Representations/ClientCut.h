#pragma once

#include "Representations/SceneCache.h"

namespace tetrascope {

/// On a server that cannot draw, selects the cut that its client draws.
class ClientCut {
 public:
  void setView(const View& view) { view_ = view; }

  /// Whether `take` would give something else than it did last, or fail in another way.
  bool isOutdated(const RenderedVolume& volume, const VolumeSettings& settings);

  /// The whole cut for the client's view, with only the array that is shown. It is coarse where the
  /// view does not see it. It is empty until a view has been set.
  TetMesh take(const RenderedVolume& volume, const VolumeSettings& settings);

 private:
  struct Choice {
    std::optional<std::size_t> array;
    std::vector<Index> patches;
    std::string error;

    bool operator==(const Choice&) const = default;
  };

  Choice choose(const RenderedVolume& volume, const VolumeSettings& settings);

  SceneCache scenes_;
  std::optional<View> view_;
  Choice taken_;
};

}  // namespace tetrascope
