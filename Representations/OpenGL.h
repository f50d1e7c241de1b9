#pragma once

#include <vtkShaderProgram.h>
#include <vtkTextureObject.h>

#include <array>

#include "Bridge/Versions.h"
#include TETRASCOPE_OPENGL_HEADER

namespace tetrascope {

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

}  // namespace tetrascope
