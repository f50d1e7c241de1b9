#pragma once

#include <memory>

class vtkOpenGLQuadHelper;
class vtkOpenGLRenderWindow;
class vtkShaderProgram;
class vtkTextureObject;

namespace tetrascope {

/// An OpenGL framebuffer, for drawing into textures.
class Framebuffer {
 public:
  /// Either texture may be null.
  void bind(vtkOpenGLRenderWindow& window, vtkTextureObject* colour, vtkTextureObject* depth,
            bool hasStencil = false);

  /// Binds two colour targets and no depths. One object must not be used in both ways.
  void bindPair(vtkOpenGLRenderWindow& window, vtkTextureObject& first, vtkTextureObject& second);

  void releaseGraphicsResources();

 private:
  void bindOwn(vtkOpenGLRenderWindow& window);

  unsigned handle_ = 0;
};

/// A fragment shader that runs on every pixel of the viewport.
class ScreenPass {
 public:
  explicit ScreenPass(const char* fragmentShader);
  ~ScreenPass();

  /// Binds the program. Throws an Error if it does not compile.
  vtkShaderProgram& ready(vtkOpenGLRenderWindow& window);
  void draw();
  void releaseGraphicsResources();

 private:
  const char* fragmentShader_;
  std::unique_ptr<vtkOpenGLQuadHelper> quad_;
};

bool hasSize(vtkTextureObject& texture, int width, int height);

/// Frees a texture, so that it can be allocated again.
void renew(vtkTextureObject& texture, vtkOpenGLRenderWindow& window);

}  // namespace tetrascope
