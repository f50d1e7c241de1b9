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

/// All that one frame shows.
struct Drawing {
  FrameKind kind;
  std::shared_ptr<const DrawList> list;
  std::span<const Index> order;
  std::shared_ptr<const PreintegrationTable> table;
  UnitFrame frame;
  bool cellData;
  bool showPatches;
  std::span<const Line> silhouettes;
  std::array<double, 3> silhouetteColour;
};

/// Draws sorted cells on the GPU. Lists and tables are uploaded once; a frame sends only the order.
class CellProjector {
 public:
  CellProjector();
  ~CellProjector();

  void draw(vtkOpenGLRenderWindow& window, const Camera& camera, const Drawing& drawing);
  void releaseGraphicsResources(vtkWindow* window);

 private:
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
