#pragma once

#include <vtkNew.h>

#include <span>

#include "Core/Geometry/Triangle.h"
#include "Core/Rendering/View.h"

class vtkOpenGLBufferObject;
class vtkOpenGLRenderWindow;
class vtkOpenGLVertexArrayObject;
class vtkTextureObject;

namespace tetrascope {

/// Draws a few thin, antialiased lines, the silhouettes, into an AccumulationBuffer.
class LinePainter {
 public:
  LinePainter();
  ~LinePainter();

  /// `lines` are in the view's model space. `rayEnds` holds the depths, times `depthScale`, between
  /// which they are visible.
  void draw(vtkOpenGLRenderWindow& window, const View& view, std::span<const Line> lines,
            const std::array<double, 3>& colour, double magnification, vtkTextureObject& rayEnds,
            double depthScale);
  void releaseGraphicsResources();

 private:
  vtkNew<vtkOpenGLBufferObject> corners_;
  vtkNew<vtkOpenGLVertexArrayObject> vertexArray_;
};

}  // namespace tetrascope
