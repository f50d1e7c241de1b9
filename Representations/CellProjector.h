#pragma once

#include "Core/Rendering/VisibilitySort.h"
#include "Representations/AccumulationBuffer.h"
#include "Representations/Drawing.h"
#include "Representations/PatchPool.h"
#include "Representations/QuadBatches.h"

class vtkOpenGLVertexArrayObject;

namespace tetrascope {

/// Draws sorted tetrahedra on the GPU by cell projection. The vertex shader covers each cell's
/// outline, and the fragment shader integrates the transfer function along each ray through it.
/// A moving camera sends only the order, and a resting one nothing.
class CellProjector {
 public:
  CellProjector();
  ~CellProjector();

  /// Call this while `target` renders. Throws an Error if the shaders do not compile, or the cells
  /// are too many for the driver.
  void draw(vtkOpenGLRenderWindow& window, const Camera& camera, const Drawing& drawing,
            const std::shared_ptr<const CellOrder>& order, AccumulationBuffer& target);
  void releaseGraphicsResources(vtkWindow* window);

 private:
  void upload(vtkOpenGLRenderWindow& window, const Drawing& drawing,
              const std::shared_ptr<const CellOrder>& order);

  PatchPool pool_;
  std::weak_ptr<const PreintegrationTable> table_;
  double tableScale_ = 0;
  DataTexture sums_{VTK_FLOAT, 4};
  std::weak_ptr<const CellOrder> order_;
  DataTexture orderedCells_{VTK_UNSIGNED_INT, 1};  ///< Their numbers in the pool, band after band.
  QuadBatches quads_;
  vtkNew<vtkOpenGLVertexArrayObject> vertexArray_;
};

}  // namespace tetrascope
