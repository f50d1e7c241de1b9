#include "Representations/Framebuffer.h"

#include <vtkOpenGLQuadHelper.h>
#include <vtkOpenGLShaderCache.h>
#include <vtkOpenGLState.h>

#include "Representations/OpenGL.h"

namespace tetrascope {
namespace {

void attach(GLenum place, vtkTextureObject* texture) {
  glFramebufferTexture2D(GL_FRAMEBUFFER, place, GL_TEXTURE_2D,
                         texture != nullptr ? texture->GetHandle() : 0, 0);
}

}  // namespace

void Framebuffer::bindOwn(vtkOpenGLRenderWindow& window) {
  if (handle_ == 0) glGenFramebuffers(1, &handle_);
  window.GetState()->vtkglBindFramebuffer(GL_FRAMEBUFFER, handle_);
}

void Framebuffer::bind(vtkOpenGLRenderWindow& window, vtkTextureObject* colour,
                       vtkTextureObject* depth, bool hasStencil) {
  bindOwn(window);
  attach(GL_COLOR_ATTACHMENT0, colour);
  attach(GL_DEPTH_ATTACHMENT, depth);
  attach(GL_STENCIL_ATTACHMENT, hasStencil ? depth : nullptr);
  window.GetState()->vtkglDrawBuffer(colour != nullptr ? GL_COLOR_ATTACHMENT0 : GL_NONE);
  window.GetState()->vtkglReadBuffer(colour != nullptr ? GL_COLOR_ATTACHMENT0 : GL_NONE);
}

void Framebuffer::bindPair(vtkOpenGLRenderWindow& window, vtkTextureObject& first,
                           vtkTextureObject& second) {
  bindOwn(window);
  constexpr std::array<GLenum, 2> kPlaces{GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1};
  attach(kPlaces[0], &first);
  attach(kPlaces[1], &second);
  glDrawBuffers(kPlaces.size(), kPlaces.data());
}

void Framebuffer::releaseGraphicsResources() {
  if (handle_ != 0) glDeleteFramebuffers(1, &handle_);
  handle_ = 0;
}

ScreenPass::ScreenPass(const char* fragmentShader) : fragmentShader_(fragmentShader) {}
ScreenPass::~ScreenPass() = default;

vtkShaderProgram& ScreenPass::ready(vtkOpenGLRenderWindow& window) {
  if (!quad_) quad_ = std::make_unique<vtkOpenGLQuadHelper>(&window, nullptr, fragmentShader_, "");
  if (quad_->Program == nullptr) throw Error("OpenGL could not compile Tetrascope's shaders.");
  return *window.GetShaderCache()->ReadyShaderProgram(quad_->Program);
}

void ScreenPass::draw() { quad_->Render(); }
void ScreenPass::releaseGraphicsResources() { quad_.reset(); }

bool hasSize(vtkTextureObject& texture, int width, int height) {
  return texture.GetHandle() != 0 && static_cast<int>(texture.GetWidth()) == width &&
         static_cast<int>(texture.GetHeight()) == height;
}

void renew(vtkTextureObject& texture, vtkOpenGLRenderWindow& window) {
  texture.ReleaseGraphicsResources(&window);
  texture.SetContext(&window);
}

}  // namespace tetrascope
