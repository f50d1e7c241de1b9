#pragma once

#include <vtkNew.h>

#include <cstddef>

class vtkOpenGLBufferObject;
class vtkShaderProgram;

namespace tetrascope {

/// Draws quads whose vertex shader fetches its own data; see VertexPulling.glsl. This takes the
/// place of a geometry shader. The quads are submitted in batches, since a driver resets the GPU
/// when one submission runs for too long.
class QuadBatches {
 public:
  QuadBatches();
  ~QuadBatches();

  /// Draws the quads from `first` up to `end`, in order. The program and some vertex array must be
  /// bound.
  void draw(vtkShaderProgram& program, std::size_t first, std::size_t end);
  void releaseGraphicsResources();

 private:
  vtkNew<vtkOpenGLBufferObject> indices_;
};

}  // namespace tetrascope
