#pragma once

#include "Core/Rendering/VolumeScene.h"
#include "Representations/Camera.h"
#include "Representations/VolumeSettings.h"

namespace tetrascope {

/// Everything that one frame of a volume shows.
struct Drawing {
  const VolumeScene::Frame* frame;
  FrameKind kind;
  Appearance appearance;
  UnitFrame unitFrame;  ///< That of the list's positions.
  Box worldBox;
  Camera camera;
  double resolution;  ///< The fraction of the viewport's columns and rows that it has time for.
  Lighting lighting;
  Rasterizer rasterizer;
  bool showPatches;
  std::vector<Line> silhouettes;
  std::array<double, 3> silhouetteColour;
  double magnification;
};

}  // namespace tetrascope
