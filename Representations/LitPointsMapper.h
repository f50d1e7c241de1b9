#pragma once

#include "Representations/ShaderMapper.h"

namespace tetrascope {

/// Draws every point opaque, and lit by its normal or else its tangent (Sondershaus 2007, 7.2).
class LitPointsMapper : public ShaderMapper {
 public:
  static LitPointsMapper* New();
  vtkTypeMacro(LitPointsMapper, ShaderMapper);

  /// From 0 to 1: drops points at random, the more the farther they are. At 1, a tenth of the
  /// farthest points is left.
  double depthThinning = 0;

  /// If the input has the field array AreaPerPoint, points are dropped until each of its surfaces
  /// hides at most this fraction of what lies behind it. At 1, none are.
  double coverage = 1;

  void ReleaseGraphicsResources(vtkWindow* window) override;

 private:
  LitPointsMapper();
  ~LitPointsMapper() override;

  void draw(vtkRenderer& renderer, vtkActor& actor) override;
  void uploadShape();
  void uploadColours(vtkActor& actor);

  vtkNew<vtkOpenGLBufferObject> positions_;
  vtkNew<vtkOpenGLBufferObject> directions_;
  vtkNew<vtkOpenGLBufferObject> dice_;
  vtkNew<vtkOpenGLBufferObject> colours_;
  std::size_t count_ = 0;
  double areaPerPoint_ = 0;  ///< 0 if it is not known.
  Stamp shapeStamp_;
  Stamp colourStamp_;
};

}  // namespace tetrascope
