#pragma once

#include <vtkOpenGLRenderWindow.h>
#include <vtkRenderer.h>
#include <vtkShaderProgram.h>
#include <vtkTextureObject.h>

#include <array>
#include <string_view>

#include "Bridge/Versions.h"
#include "Core/Base/Error.h"
#include TETRASCOPE_OPENGL_HEADER

namespace tetrascope {

/// Throws an Error if the renderer draws in some other way.
inline vtkOpenGLRenderWindow& openGLWindowOf(vtkRenderer& renderer) {
  auto* window = vtkOpenGLRenderWindow::SafeDownCast(renderer.GetRenderWindow());
  if (window == nullptr) throw Error("Tetrascope's representations need an OpenGL view.");
  return *window;
}

/// Makes a window's context current, if it has one, for the lifetime of this object. Another view's
/// may be current when resources are released, and would lose its own of the same numbers.
class ScopedContext {
 public:
  explicit ScopedContext(vtkWindow* window) : window_(vtkOpenGLRenderWindow::SafeDownCast(window)) {
    if (window_ != nullptr) window_->PushContext();
  }
  ~ScopedContext() {
    if (window_ != nullptr) window_->PopContext();
  }
  ScopedContext(const ScopedContext&) = delete;
  ScopedContext& operator=(const ScopedContext&) = delete;

 private:
  vtkOpenGLRenderWindow* window_;
};

/// Binds a texture to a sampler of the current program, for the lifetime of this object.
class ScopedTexture {
 public:
  ScopedTexture(vtkShaderProgram& program, const char* sampler, vtkTextureObject& texture)
      : texture_(texture) {
    texture.Activate();
    program.SetUniformi(sampler, texture.GetTextureUnit());
  }
  ~ScopedTexture() { texture_.Deactivate(); }
  ScopedTexture(const ScopedTexture&) = delete;
  ScopedTexture& operator=(const ScopedTexture&) = delete;

 private:
  vtkTextureObject& texture_;
};

/// Sets a vec4 uniform to `factor` times `vector`.
inline void setUniform(vtkShaderProgram& program, const char* name,
                       const std::array<double, 4>& vector, double factor = 1) {
  std::array<float, 4> narrow{};
  for (int i = 0; i < 4; ++i) narrow[i] = static_cast<float>(factor * vector[i]);
  program.SetUniform4f(name, narrow.data());
}

/// Whether the current context's driver is one of Mesa's own software rasterizers.
inline bool isSoftwareDriver() {
  const auto* name = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
  const std::string_view driver = name != nullptr ? name : "";
  return driver.starts_with("llvmpipe") || driver.starts_with("softpipe");
}

}  // namespace tetrascope
