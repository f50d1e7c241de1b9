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

/// A floating-point image that a volume is blended into, since thin cells vanish in 8 bits.
class AccumulationBuffer {
 public:
  AccumulationBuffer();
  ~AccumulationBuffer();

  /// Runs `draw` with this image bound and set to blend back to front, then lays it over the
  /// window's. `draw` gets the depths at which rays start and end, times `depthScale`.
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
