#include "Representations/AccumulationBuffer.h"

#include <vtkOpenGLRenderWindow.h>
#include <vtkOpenGLState.h>
#include <vtkShaderProgram.h>
#include <vtkTextureObject.h>

#include "CompositeFS.h"
#include "OccluderFS.h"
#include "RayDepthFS.h"
#include "Representations/OpenGL.h"

namespace tetrascope {
namespace {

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

/// Restores the window's framebuffer, and the state that goes with it, at the end of its scope.
class ScopedTarget {
 public:
  explicit ScopedTarget(vtkOpenGLState& state)
      : state_(state),
        viewport_(&state),
        scissorTest_(&state, GL_SCISSOR_TEST),
        scissor_(&state),
        depthMask_(&state),
        depthFunction_(&state),
        clearColour_(&state) {
    state.PushFramebufferBindings();
  }
  ~ScopedTarget() { state_.PopFramebufferBindings(); }
  ScopedTarget(const ScopedTarget&) = delete;
  ScopedTarget& operator=(const ScopedTarget&) = delete;

 private:
  vtkOpenGLState& state_;
  vtkOpenGLState::ScopedglViewport viewport_;
  vtkOpenGLState::ScopedglEnableDisable scissorTest_;
  vtkOpenGLState::ScopedglScissor scissor_;
  vtkOpenGLState::ScopedglDepthMask depthMask_;
  vtkOpenGLState::ScopedglDepthFunc depthFunction_;
  vtkOpenGLState::ScopedglClearColor clearColour_;
};

struct DepthFormat {
  GLenum internal;
  GLenum format;
  GLenum type;
};

/// That of the bound draw framebuffer, whose number is given. Depths can be copied only into the
/// same format.
DepthFormat depthFormatOf(GLint framebuffer) {
  const auto ask = [&](GLenum name) {
    GLint answer = 0;
    glGetFramebufferAttachmentParameteriv(
        GL_DRAW_FRAMEBUFFER, framebuffer != 0 ? GL_DEPTH_ATTACHMENT : GL_DEPTH, name, &answer);
    return answer;
  };
  const bool isFloat = ask(GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE) == GL_FLOAT;
  if (ask(GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE) > 0) {
    if (isFloat) return {GL_DEPTH32F_STENCIL8, GL_DEPTH_STENCIL, GL_FLOAT_32_UNSIGNED_INT_24_8_REV};
    return {GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8};
  }
  if (isFloat) return {GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT};
  switch (ask(GL_FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE)) {
    case 16: return {GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT};
    case 32: return {GL_DEPTH_COMPONENT32, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT};
    default: return {GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT};
  }
}

}  // namespace

AccumulationBuffer::AccumulationBuffer()
    : findRayEnds_(RayDepthFS), findOccluders_(OccluderFS), composite_(CompositeFS) {}
AccumulationBuffer::~AccumulationBuffer() = default;

void AccumulationBuffer::allocate(const View& view) {
  if (hasSize(*light_, view.width, view.height)) return;
  for (vtkTextureObject* texture : {light_.Get(), rayEnds_.Get(), occluders_.Get()})
    renew(*texture, *window_);
  light_->Allocate2D(view.width, view.height, 4, VTK_FLOAT);
  rayEnds_->Allocate2D(view.width, view.height, 2, VTK_FLOAT);
}

void AccumulationBuffer::prepareForScreenPass(vtkTextureObject& target) {
  framebuffer_.bind(*window_, &target, nullptr);
  for (const GLenum feature : {GL_BLEND, GL_DEPTH_TEST, GL_CULL_FACE, GL_SCISSOR_TEST})
    window_->GetState()->vtkglDisable(feature);
}

// A multisampled buffer can be copied only to the same place, so the copy starts at the window's
// corner.
void AccumulationBuffer::copyDepth(const Camera& camera) {
  GLint scene = 0;
  glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &scene);
  const DepthFormat depth = depthFormatOf(scene);
  const auto [left, bottom] = camera.origin;
  const int right = left + camera.size[0];
  const int top = bottom + camera.size[1];
  if (!hasSize(*sceneDepth_, right, top) || sceneDepthFormat_ != depth.internal) {
    renew(*sceneDepth_, *window_);
    sceneDepth_->SetInternalFormat(sceneDepthFormat_ = depth.internal);
    sceneDepth_->SetFormat(depth.format);
    sceneDepth_->SetDataType(depth.type);
    sceneDepth_->Allocate2D(right, top, 1, VTK_FLOAT);
  }
  framebuffer_.bind(*window_, nullptr, sceneDepth_, depth.format == GL_DEPTH_STENCIL);
  window_->GetState()->vtkglBindFramebuffer(GL_READ_FRAMEBUFFER, scene);
  glBlitFramebuffer(left, bottom, right, top, left, bottom, right, top, GL_DEPTH_BUFFER_BIT,
                    GL_NEAREST);
}

void AccumulationBuffer::findRayEnds(const Camera& camera, const UnitFrame& frame,
                                     vtkTextureObject* frontDepths, vtkTextureObject* backDepths) {
  // The frame's box has a diagonal of 1, so its depths fill the middle half of the buffer's.
  const View view = camera.view.in(frame);
  const double perDepth = 1 / (2 * length(view.rows[2]));
  depthRange_ = {static_cast<float>(perDepth), static_cast<float>(0.5 - perDepth * view.offset.z)};

  prepareForScreenPass(*rayEnds_);
  vtkShaderProgram& program = findRayEnds_.ready(*window_);
  const double depthScale = frame.scale;
  const auto& m = camera.depthMapping;
  setUniform(program, "mapping", std::array{depthScale * m[0], depthScale * m[1], m[2], m[3]});
  setUniform(program, "viewport", camera.viewport());
  setRays(program, camera, depthScale);
  const ScopedTexture bound(program, "depthBuffer", *sceneDepth_);
  program.SetUniformi("hasFront", int{frontDepths != nullptr});
  program.SetUniformi("hasBack", int{backDepths != nullptr});
  const ScopedTexture front(program, "frontLayer",
                            frontDepths != nullptr ? *frontDepths : *sceneDepth_);
  const ScopedTexture back(program, "backLayer",
                           backDepths != nullptr ? *backDepths : *sceneDepth_);
  findRayEnds_.draw();
}

void AccumulationBuffer::readRayEnds(std::vector<std::array<float, 2>>& ends) {
  ends.resize(std::size_t{rayEnds_->GetWidth()} * rayEnds_->GetHeight());
  framebuffer_.bind(*window_, rayEnds_, nullptr);
  glReadPixels(0, 0, static_cast<GLsizei>(rayEnds_->GetWidth()),
               static_cast<GLsizei>(rayEnds_->GetHeight()), GL_RG, GL_FLOAT, ends.data());
}

void AccumulationBuffer::clear() {
  prepareForScreenPass(*light_);
  vtkOpenGLState& state = *window_->GetState();
  bindOccluders(light_, 0, static_cast<int>(light_->GetHeight()));
  state.vtkglClearColor(0, 0, 0, 0);
  state.vtkglClearDepth(1);
  state.vtkglClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

void AccumulationBuffer::addBehind(vtkTextureObject& colours) {
  prepareForScreenPass(*light_);
  window_->GetState()->vtkglEnable(GL_BLEND);
  window_->GetState()->vtkglBlendFunc(GL_ONE_MINUS_DST_ALPHA, GL_ONE);
  const ScopedTexture bound(composite_.ready(*window_), "light", colours);
  composite_.draw();
}

void AccumulationBuffer::load(std::span<const Light> image) {
  light_->Activate();
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, static_cast<GLsizei>(light_->GetWidth()),
                  static_cast<GLsizei>(light_->GetHeight()), GL_RGBA, GL_FLOAT, image.data());
  light_->Deactivate();
}

void AccumulationBuffer::setDepthRange(vtkShaderProgram& program) const {
  program.SetUniform2f("depthRange", depthRange_.data());
}

void AccumulationBuffer::bindOccluders(vtkTextureObject* colour, int firstRow, int endRow) {
  vtkOpenGLState& state = *window_->GetState();
  if (occluders_->GetHandle() == 0)
    occluders_->AllocateDepth(light_->GetWidth(), light_->GetHeight(), vtkTextureObject::Float32);
  framebuffer_.bind(*window_, colour, occluders_);
  state.vtkglEnable(GL_SCISSOR_TEST);
  state.vtkglScissor(0, firstRow, static_cast<GLsizei>(light_->GetWidth()), endRow - firstRow);
  state.vtkglEnable(GL_DEPTH_TEST);
  state.vtkglDepthMask(GL_TRUE);
}

void AccumulationBuffer::prepareForExtremes(int firstRow, int endRow) {
  bindOccluders(light_, firstRow, endRow);
  window_->GetState()->vtkglDepthFunc(GL_LESS);
  window_->GetState()->vtkglDisable(GL_BLEND);
}

void AccumulationBuffer::prepareForCellsBehind(int firstRow, int endRow) {
  vtkOpenGLState& state = *window_->GetState();
  bindOccluders(nullptr, firstRow, endRow);
  state.vtkglDepthFunc(GL_ALWAYS);
  {
    vtkShaderProgram& program = findOccluders_.ready(*window_);
    setDepthRange(program);
    program.SetUniformf("opaque", 1 - kMinTransmittance);
    const ScopedTexture ends(program, "rayEnds", *rayEnds_);
    const ScopedTexture light(program, "light", *light_);
    findOccluders_.draw();
  }
  framebuffer_.bind(*window_, light_, occluders_);
  state.vtkglDepthFunc(GL_LEQUAL);
  state.vtkglDepthMask(GL_FALSE);
  state.vtkglEnable(GL_BLEND);
  state.vtkglBlendFunc(GL_ONE_MINUS_DST_ALPHA, GL_ONE);
}

void AccumulationBuffer::prepareForOverlay() {
  vtkOpenGLState& state = *window_->GetState();
  prepareForScreenPass(*light_);
  state.vtkglEnable(GL_BLEND);
  state.vtkglBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
}

void AccumulationBuffer::render(vtkOpenGLRenderWindow& window, const Camera& camera,
                                const std::function<void()>& draw) {
  window_ = &window;
  vtkOpenGLState& state = *window.GetState();
  const vtkOpenGLState::ScopedglEnableDisable blend(&state, GL_BLEND);
  const vtkOpenGLState::ScopedglEnableDisable depthTest(&state, GL_DEPTH_TEST);
  const vtkOpenGLState::ScopedglEnableDisable culling(&state, GL_CULL_FACE);
  const vtkOpenGLState::ScopedglBlendFuncSeparate blendFunction(&state);
  for (const GLenum feature : {GL_BLEND, GL_DEPTH_TEST, GL_CULL_FACE}) state.vtkglDisable(feature);
  allocate(camera.view);
  const View& view = camera.view;
  {
    const ScopedTarget target(state);
    state.vtkglDisable(GL_SCISSOR_TEST);
    state.vtkglDepthMask(GL_TRUE);
    copyDepth(camera);
    state.vtkglViewport(0, 0, view.width, view.height);
    draw();
    prepareForOverlay();
  }
  light_->SetMagnificationFilter(view.width < camera.size[0] ? vtkTextureObject::Linear
                                                             : vtkTextureObject::Nearest);
  light_->SetWrapS(vtkTextureObject::ClampToEdge);
  light_->SetWrapT(vtkTextureObject::ClampToEdge);
  const ScopedTexture bound(composite_.ready(window), "light", *light_);
  composite_.draw();
}

void AccumulationBuffer::releaseGraphicsResources(vtkWindow* window) {
  framebuffer_.releaseGraphicsResources();
  for (vtkTextureObject* texture :
       {light_.Get(), rayEnds_.Get(), occluders_.Get(), sceneDepth_.Get()})
    texture->ReleaseGraphicsResources(window);
  for (ScreenPass* pass : {&findRayEnds_, &findOccluders_, &composite_})
    pass->releaseGraphicsResources();
}

}  // namespace tetrascope
