#pragma once

#include "Core/Rendering/VolumeScene.h"

namespace tetrascope {

/// Everything that one frame of a volume shows.
struct Drawing {
  const VolumeScene::Frame& frame;
  std::shared_ptr<const PreintegrationTable> table;
  UnitFrame unitFrame;  ///< That of the list's positions.
  bool showPatches;
  std::vector<Line> silhouettes;
  std::array<double, 3> silhouetteColour;
};

}  // namespace tetrascope
