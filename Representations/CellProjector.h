#pragma once

#include <vtkNew.h>

#include <array>
#include <memory>
#include <span>

#include "Core/Rendering/VolumeScene.h"
#include "Representations/AccumulationBuffer.h"
#include "Representations/LinePainter.h"

class vtkOpenGLBufferObject;
class vtkOpenGLVertexArrayObject;
class vtkShaderProgram;

namespace tetrascope {

/// Everything that one frame shows.
struct Drawing {
  FrameKind kind;
  std::shared_ptr<const DrawList> list;
  std::span<const Index> order;  ///< The cells to draw, from back to front.
  std::shared_ptr<const PreintegrationTable> table;
  UnitFrame frame;  ///< The frame of the list's positions.
  bool cellData;    ///< The values are the cells', not the vertices'.
  bool showPatches;
  std::span<const Line> silhouettes;
  std::array<double, 3> silhouetteColour;
};

/// Draws sorted tetrahedra on the GPU by cell projection. A geometry shader covers each cell's
/// outline, and the fragment shader integrates the transfer function along each ray through it.
/// Lists and tables are uploaded only when they change; otherwise a frame sends only the order.
class CellProjector {
 public:
  CellProjector();
  ~CellProjector();

  /// Throws an Error if the shaders do not compile, or the list is too large for the driver.
  void draw(vtkOpenGLRenderWindow& window, const Camera& camera, const Drawing& drawing);
  void releaseGraphicsResources(vtkWindow* window);

 private:
  /// The copy of a DrawList on the GPU.
  struct ResidentList {
    std::weak_ptr<const DrawList> source;
    vtkNew<vtkOpenGLBufferObject> vertices;
    vtkNew<vtkTextureObject> vertexTexture;
    vtkNew<vtkOpenGLBufferObject> cells;
    vtkNew<vtkOpenGLBufferObject> tags;
  };

  static void upload(vtkOpenGLRenderWindow& window, const DrawList& list, ResidentList& resident);
  void upload(vtkOpenGLRenderWindow& window, const Drawing& drawing);
  void project(vtkOpenGLRenderWindow& window, const Camera& camera, const Drawing& drawing,
               vtkTextureObject& rayEnds);
  void drawCells(vtkShaderProgram& program, ResidentList& resident, std::span<const Index> order);

  AccumulationBuffer light_;
  LinePainter lines_;
  std::array<ResidentList, 2> lists_;  ///< By FrameKind.
  std::weak_ptr<const PreintegrationTable> table_;
  vtkNew<vtkTextureObject> sums_;
  vtkNew<vtkOpenGLBufferObject> order_;
  vtkNew<vtkOpenGLVertexArrayObject> vertexArray_;
};

}  // namespace tetrascope
