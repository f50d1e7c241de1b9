#pragma once

#include <vtkNew.h>

#include <functional>
#include <memory>

#include "Representations/Camera.h"

class vtkOpenGLFramebufferObject;
class vtkOpenGLQuadHelper;
class vtkOpenGLRenderWindow;
class vtkTextureObject;
class vtkWindow;

namespace tetrascope {

/// A floating-point render target that a volume is blended into, since thin cells would vanish in 8
/// bits.
class AccumulationBuffer {
 public:
  AccumulationBuffer();
  ~AccumulationBuffer();

  /// Runs `draw` with this target bound and set up for back-to-front blending of premultiplied
  /// colours, then composites it over the window. `draw` gets a texture of the depths at which each
  /// pixel's ray starts and ends, times `depthScale`. Throws an Error if the shaders do not
  /// compile.
  void render(vtkOpenGLRenderWindow& window, const Camera& camera, double depthScale,
              const std::function<void(vtkTextureObject&)>& draw);

  void releaseGraphicsResources(vtkWindow* window);

 private:
  void allocate(vtkOpenGLRenderWindow& window, const View& view);
  void captureDepth(vtkOpenGLRenderWindow& window, const Camera& camera, double depthScale);

  vtkNew<vtkOpenGLFramebufferObject> framebuffer_;
  vtkNew<vtkTextureObject> light_;
  vtkNew<vtkTextureObject> depthBuffer_;
  vtkNew<vtkTextureObject> rayDepth_;
  std::unique_ptr<vtkOpenGLQuadHelper> convertDepth_;
  std::unique_ptr<vtkOpenGLQuadHelper> composite_;
};

}  // namespace tetrascope
