#include "Representations/AccumulationBuffer.h"

#include <vtkOpenGLFramebufferObject.h>
#include <vtkOpenGLQuadHelper.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkOpenGLShaderCache.h>
#include <vtkOpenGLState.h>
#include <vtkShaderProgram.h>
#include <vtkTextureObject.h>

#include "CompositeFS.h"
#include "Core/Base/Error.h"
#include "RayDepthFS.h"
#include "Representations/OpenGL.h"

namespace tetrascope {
namespace {

vtkShaderProgram& ready(std::unique_ptr<vtkOpenGLQuadHelper>& quad, vtkOpenGLRenderWindow& window,
                        const char* fragmentShader) {
  if (!quad) quad = std::make_unique<vtkOpenGLQuadHelper>(&window, nullptr, fragmentShader, "");
  if (quad->Program == nullptr) throw Error("OpenGL could not compile Tetrascope's shaders.");
  return *window.GetShaderCache()->ReadyShaderProgram(quad->Program);
}

/// Sets the uniforms of RayDepthFS.glsl, in the ray space of the unit frame, whose lengths are
/// `scale` times the model's.
void setRays(vtkShaderProgram& program, const Camera& camera, double scale) {
  const View& view = camera.view;
  program.SetUniformf("nearDepth", static_cast<float>(scale * view.nearDepth));
  program.SetUniformf("perspective", view.perspective ? 1 : 0);
  program.SetUniform2f(
      "halfSize",
      std::array{static_cast<float>(view.width) / 2, static_cast<float>(view.height) / 2}.data());
  program.SetUniformi("sideCount", static_cast<int>(camera.clipRegion.sides.size()));
  const auto& [a, b, c] = view.rows;
  for (std::size_t i = 0; i < camera.clipRegion.sides.size(); ++i) {
    const auto& [given, offset] = camera.clipRegion.sides[i];
    const Vec3 normal =
        1 / determinant(a, b, c) *
        Vec3{determinant(given, b, c), determinant(a, given, c), determinant(a, b, given)};
    const double sideways = view.perspective ? 1 : scale;
    setUniform(program, ("sides[" + std::to_string(i) + "]").c_str(),
               {sideways * normal.x, sideways * normal.y, normal.z,
                scale * (offset - dot(normal, view.offset))});
  }
}

/// Restores the window's framebuffer, viewport and scissor test at the end of its scope.
class ScopedTarget {
 public:
  explicit ScopedTarget(vtkOpenGLState& state)
      : state_(state), viewport_(&state), scissor_(&state, GL_SCISSOR_TEST) {
    state.PushFramebufferBindings();
  }
  ~ScopedTarget() { state_.PopFramebufferBindings(); }
  ScopedTarget(const ScopedTarget&) = delete;
  ScopedTarget& operator=(const ScopedTarget&) = delete;

 private:
  vtkOpenGLState& state_;
  vtkOpenGLState::ScopedglViewport viewport_;
  vtkOpenGLState::ScopedglEnableDisable scissor_;
};

}  // namespace

AccumulationBuffer::AccumulationBuffer() = default;
AccumulationBuffer::~AccumulationBuffer() = default;

void AccumulationBuffer::allocate(vtkOpenGLRenderWindow& window, const View& view) {
  const auto width = static_cast<unsigned>(view.width);
  const auto height = static_cast<unsigned>(view.height);
  if (light_->GetHandle() != 0 && light_->GetWidth() == width && light_->GetHeight() == height)
    return;
  releaseGraphicsResources(&window);
  framebuffer_->SetContext(&window);
  for (vtkTextureObject* texture : {light_.Get(), depthBuffer_.Get(), rayDepth_.Get()})
    texture->SetContext(&window);
  light_->Allocate2D(width, height, 4, VTK_FLOAT);
  rayDepth_->Allocate2D(width, height, 2, VTK_FLOAT);
  depthBuffer_->AllocateDepth(width, height, vtkTextureObject::Float32);
}

/// Converts the window's depth buffer and the clip region into each ray's start and end.
void AccumulationBuffer::captureDepth(vtkOpenGLRenderWindow& window, const Camera& camera,
                                      double depthScale) {
  vtkOpenGLState& state = *window.GetState();
  GLint target = 0;
  glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &target);
  state.vtkglBindFramebuffer(GL_READ_FRAMEBUFFER, target);
  depthBuffer_->CopyFromFrameBuffer(camera.origin[0], camera.origin[1], 0, 0, camera.view.width,
                                    camera.view.height);

  framebuffer_->Bind();
  framebuffer_->AddColorAttachment(0, rayDepth_);
  framebuffer_->ActivateDrawBuffer(0);
  state.vtkglViewport(0, 0, camera.view.width, camera.view.height);
  state.vtkglDisable(GL_SCISSOR_TEST);
  state.vtkglDisable(GL_BLEND);
  vtkShaderProgram& program = ready(convertDepth_, window, RayDepthFS);
  const auto& m = camera.depthMapping;
  setUniform(program, "mapping", std::array{depthScale * m[0], depthScale * m[1], m[2], m[3]});
  setRays(program, camera, depthScale);
  const ScopedTexture bound(program, "depthBuffer", *depthBuffer_);
  convertDepth_->Render();
}

void AccumulationBuffer::render(vtkOpenGLRenderWindow& window, const Camera& camera,
                                double depthScale,
                                const std::function<void(vtkTextureObject&)>& draw) {
  vtkOpenGLState& state = *window.GetState();
  const vtkOpenGLState::ScopedglEnableDisable blend(&state, GL_BLEND);
  const vtkOpenGLState::ScopedglEnableDisable depthTest(&state, GL_DEPTH_TEST);
  const vtkOpenGLState::ScopedglEnableDisable culling(&state, GL_CULL_FACE);
  const vtkOpenGLState::ScopedglBlendFuncSeparate blendFunction(&state);
  const vtkOpenGLState::ScopedglClearColor clearColour(&state);
  state.vtkglDisable(GL_DEPTH_TEST);
  state.vtkglDisable(GL_CULL_FACE);
  state.vtkglBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
  allocate(window, camera.view);
  {
    const ScopedTarget target(state);
    captureDepth(window, camera, depthScale);
    framebuffer_->AddColorAttachment(0, light_);
    state.vtkglClearColor(0, 0, 0, 0);
    state.vtkglClear(GL_COLOR_BUFFER_BIT);
    state.vtkglEnable(GL_BLEND);
    draw(*rayDepth_);
  }
  const ScopedTexture bound(ready(composite_, window, CompositeFS), "light", *light_);
  composite_->Render();
}

void AccumulationBuffer::releaseGraphicsResources(vtkWindow* window) {
  framebuffer_->ReleaseGraphicsResources(window);
  for (vtkTextureObject* texture : {light_.Get(), depthBuffer_.Get(), rayDepth_.Get()})
    texture->ReleaseGraphicsResources(window);
  convertDepth_.reset();
  composite_.reset();
}

}  // namespace tetrascope
