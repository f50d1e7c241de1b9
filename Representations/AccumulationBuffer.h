#pragma once

#include <vtkNew.h>

#include <functional>
#include <memory>

#include "Core/Rendering/SoftwareProjector.h"
#include "Representations/Camera.h"

class vtkOpenGLQuadHelper;
class vtkOpenGLRenderWindow;
class vtkShaderProgram;
class vtkTextureObject;
class vtkWindow;

namespace tetrascope {

/// A floating-point render target that a volume is blended into, since thin cells would vanish in 8
/// bits. It holds premultiplied colours, and has the size of the camera's view.
class AccumulationBuffer {
 public:
  AccumulationBuffer();
  ~AccumulationBuffer();

  /// Runs `draw`, which fills this target with the functions below, and then composites it over the
  /// window. Depths are in `frame`. Throws an Error if the shaders do not compile.
  void render(vtkOpenGLRenderWindow& window, const Camera& camera, const UnitFrame& frame,
              const std::function<void()>& draw);

  /// The depths at which each pixel's ray starts and ends.
  vtkTextureObject& rayEnds() { return *rayEnds_; }
  void readRayEnds(std::vector<std::array<float, 2>>& ends);

  void clear();
  void load(std::span<const Light> image);

  /// What is drawn next is blended under the image, within these rows. The depth test drops it
  /// where the image is opaque by now, or where the ray ends before it.
  void prepareForCellsBehind(int firstRow, int endRow);
  /// Sets the uniform that maps depths for that test.
  void setDepthRange(vtkShaderProgram& program) const;

  /// What is drawn next is blended over the image.
  void prepareForOverlay();

  void releaseGraphicsResources(vtkWindow* window);

 private:
  void allocate(const View& view);
  void bind(vtkTextureObject* colour, vtkTextureObject* depth, bool hasStencil = false);
  void copyDepth(const Camera& camera);
  void findRayEnds(const Camera& camera, double depthScale);

  vtkOpenGLRenderWindow* window_ = nullptr;  ///< That of the last `render`.
  unsigned framebuffer_ = 0;
  vtkNew<vtkTextureObject> light_;
  vtkNew<vtkTextureObject> rayEnds_;
  vtkNew<vtkTextureObject> occluders_;
  vtkNew<vtkTextureObject> sceneDepth_;
  unsigned sceneDepthFormat_ = 0;
  std::array<float, 2> depthRange_{};
  std::unique_ptr<vtkOpenGLQuadHelper> findRayEnds_;
  std::unique_ptr<vtkOpenGLQuadHelper> findOccluders_;
  std::unique_ptr<vtkOpenGLQuadHelper> composite_;
};

}  // namespace tetrascope
