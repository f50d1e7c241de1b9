#pragma once

#include "Core/Rendering/VisibilitySort.h"
#include "Representations/AccumulationBuffer.h"
#include "Representations/Drawing.h"
#include "Representations/PatchPool.h"
#include "Representations/QuadBatches.h"

class vtkOpenGLVertexArrayObject;

namespace tetrascope {

/// A ShadingTable on the GPU, with two texels for each entry.
struct TableTexture {
  void update(vtkOpenGLRenderWindow& window,
              const std::shared_ptr<const PreintegrationTable>& table, double unitLength);

  DataTexture entries{VTK_FLOAT, 4};
  std::weak_ptr<const PreintegrationTable> source;
  double sourceUnit = 0;
  std::array<double, 4> layout{};  ///< See `tableLayout` in CellFS.glsl.
};

/// Draws sorted tetrahedra on the GPU by cell projection. The vertex shader covers each cell's
/// outline, and the fragment shader integrates the transfer function along each ray through it.
/// A moving camera sends only the order, and a resting one nothing.
class CellProjector {
 public:
  CellProjector();
  ~CellProjector();

  /// Blends the cells under the `target`, within the ends of its rays. Throws an Error if the
  /// shaders do not compile, or the cells are too many for the driver.
  void draw(vtkOpenGLRenderWindow& window, const Drawing& drawing,
            const std::shared_ptr<const CellOrder>& order, AccumulationBuffer& target);
  void releaseGraphicsResources(vtkWindow* window);

 private:
  void upload(vtkOpenGLRenderWindow& window, const Drawing& drawing,
              const std::shared_ptr<const CellOrder>& order);

  PatchPool pool_;
  TableTexture table_;
  TableTexture colourTable_;
  std::weak_ptr<const CellOrder> order_;
  DataTexture orderedCells_{VTK_UNSIGNED_INT, 1};  ///< Their numbers in the pool, band after band.
  QuadBatches quads_;
  vtkNew<vtkOpenGLVertexArrayObject> vertexArray_;
};

}  // namespace tetrascope
