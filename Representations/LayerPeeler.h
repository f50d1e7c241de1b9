#pragma once

#include <vtkNew.h>
#include <vtkOpenGLRenderPass.h>

#include <deque>

#include "Core/Rendering/SurfaceLayers.h"
#include "Representations/Camera.h"
#include "Representations/Framebuffer.h"

namespace tetrascope {

/// Depth peeling (Everitt 2001) that keeps each layer's colours and depths, so that volumes can be
/// drawn between them. It peels as many layers as the renderer would. The surfaces behind those are
/// lumped into two more.
class LayerPeeler : public vtkOpenGLRenderPass {
 public:
  static LayerPeeler* New();
  vtkTypeMacro(LayerPeeler, vtkOpenGLRenderPass);

  struct Layer {
    vtkNew<vtkTextureObject> colours;  ///< Premultiplied.
    vtkNew<vtkTextureObject> depths;   ///< They are 1 where the layer is empty.
  };

  /// Peels the props into layers of the size of the camera's view, which the viewport must have.
  /// `opaqueDepths` is as in `AccumulationBuffer::sceneDepth`.
  void peel(vtkRenderer& renderer, std::span<vtkProp*> props, const Camera& camera,
            vtkTextureObject& opaqueDepths);

  std::size_t layerCount() const { return count_; }
  Layer& layer(std::size_t number) { return layers_[number]; }

  /// Reads the layers back, for the processor.
  void read(std::vector<SurfaceLayer>& layers);

  void Render(const vtkRenderState* state) override;
  bool PostReplaceShaderValues(std::string& vertex, std::string& geometry, std::string& fragment,
                               vtkAbstractMapper* mapper, vtkProp* prop) override;
  bool SetShaderParameters(vtkShaderProgram* program, vtkAbstractMapper* mapper, vtkProp* prop,
                           vtkOpenGLVertexArrayObject* vertexArray) override;
  void ReleaseGraphicsResources(vtkWindow* window) override;

 private:
  LayerPeeler();
  ~LayerPeeler() override;

  void beginLayer();
  bool drawBehindLastLayer(const vtkRenderState& state);
  void lumpTheRest(const vtkRenderState& state);
  vtkTextureObject& lastDepths() {
    return count_ > 0 ? *layers_[count_ - 1].depths : *opaqueDepths_;
  }

  vtkOpenGLRenderWindow* window_ = nullptr;  ///< These three are those of the last `peel`.
  Camera camera_{};
  vtkTextureObject* opaqueDepths_ = nullptr;

  std::deque<Layer> layers_;
  std::size_t count_ = 0;
  bool isLumping_ = false;
  Framebuffer framebuffer_;
  Framebuffer lumpBuffer_;
  vtkNew<vtkTextureObject> lumpSums_;  ///< See LumpedLayerFS.glsl.
  vtkNew<vtkTextureObject> lumpMoments_;
  ScreenPass makeLumpedLayer_;
};

}  // namespace tetrascope
