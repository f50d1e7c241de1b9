#pragma once

#include <vtkNew.h>

#include <functional>

#include "Core/Rendering/SoftwareProjector.h"
#include "Representations/Camera.h"
#include "Representations/Framebuffer.h"

class vtkWindow;

namespace tetrascope {

/// A floating-point render target that volumes are blended into, since thin cells would vanish in 8
/// bits. It holds premultiplied colours, and has the size of the camera's view.
class AccumulationBuffer {
 public:
  AccumulationBuffer();
  ~AccumulationBuffer();

  /// Runs `draw`, which fills this target with the functions below, and then composites it over the
  /// window. Throws an Error if the shaders do not compile.
  void render(vtkOpenGLRenderWindow& window, const Camera& camera,
              const std::function<void()>& draw);

  /// A copy of the window's depth buffer, from its corner to that of the camera's viewport.
  vtkTextureObject& sceneDepth() { return *sceneDepth_; }

  /// Limits the rays to the opaque geometry and the camera's clip region, and to the space between
  /// the depths of two layers, each of which may be null. Their ends are depths in `frame`.
  void findRayEnds(const Camera& camera, const UnitFrame& frame,
                   vtkTextureObject* frontDepths = nullptr, vtkTextureObject* backDepths = nullptr);

  /// The depths at which each pixel's ray starts and ends.
  vtkTextureObject& rayEnds() { return *rayEnds_; }
  void readRayEnds(std::vector<std::array<float, 2>>& ends);

  void clear();
  void load(std::span<const Light> image);

  /// Blends premultiplied colours of the same size under the image.
  void addBehind(vtkTextureObject& colours);

  /// What is drawn next is blended under the image, within these rows. The depth test drops it
  /// where the image is opaque by now, or where the ray ends before it.
  void prepareForCellsBehind(int firstRow, int endRow);
  /// Sets the uniform that maps depths for that test.
  void setDepthRange(vtkShaderProgram& program) const;

  /// What is drawn next replaces the image within these rows, where it has the least depth so far.
  void prepareForExtremes(int firstRow, int endRow);

  /// What is drawn next is blended over the image.
  void prepareForOverlay();

  void releaseGraphicsResources(vtkWindow* window);

 private:
  void allocate(const View& view);
  void bindOccluders(vtkTextureObject* colour, int firstRow, int endRow);
  void prepareForScreenPass(vtkTextureObject& target);
  void copyDepth(const Camera& camera);

  vtkOpenGLRenderWindow* window_ = nullptr;  ///< That of the last `render`.
  Framebuffer framebuffer_;
  vtkNew<vtkTextureObject> light_;
  vtkNew<vtkTextureObject> rayEnds_;
  vtkNew<vtkTextureObject> occluders_;
  vtkNew<vtkTextureObject> sceneDepth_;
  unsigned sceneDepthFormat_ = 0;
  std::array<float, 2> depthRange_{};
  ScreenPass findRayEnds_;
  ScreenPass findOccluders_;
  ScreenPass composite_;
};

}  // namespace tetrascope
