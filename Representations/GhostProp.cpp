#include "Representations/GhostProp.h"

#include <vtkObjectFactory.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkOpenGLState.h>

#include "Representations/OpenGL.h"

namespace tetrascope {

vtkStandardNewMacro(GhostProp);

bool GhostProp::isShown() {
  return renderer != nullptr && renderer->GetSelector() == nullptr && actor != nullptr &&
         actor->GetVisibility() != 0 && mapper->settings.ghostOpacity > 0;
}

bool GhostProp::meetsTranslucency() {
  vtkPropCollection& props = *renderer->GetViewProps();
  vtkCollectionSimpleIterator at = nullptr;
  props.InitTraversal(at);
  while (vtkProp* prop = props.GetNextProp(at)) {
    // Widgets are ignored: the selection box has translucent faces, and must not slow the frames
    // while it is dragged.
    if (prop == this || prop->GetVisibility() == 0 || prop->IsA("vtkWidgetRepresentation") != 0)
      continue;
    if (prop->IsA("VolumeProp") != 0) return true;
    GhostProp* other = SafeDownCast(prop);
    if (other != nullptr ? other->isShown() : prop->HasTranslucentPolygonalGeometry() != 0)
      return true;
  }
  return false;
}

vtkTypeBool GhostProp::HasTranslucentPolygonalGeometry() {
  return static_cast<vtkTypeBool>(isShown() && meetsTranslucency());
}

int GhostProp::RenderTranslucentPolygonalGeometry(vtkViewport* /*viewport*/) {
  if (HasTranslucentPolygonalGeometry() == 0) return 0;
  mapper->renderGhosts(*renderer, *actor, *this);
  return 1;
}

int GhostProp::RenderOverlay(vtkViewport* /*viewport*/) {
  if (!isShown() || meetsTranslucency()) return 0;
  auto* window = vtkOpenGLRenderWindow::SafeDownCast(renderer->GetRenderWindow());
  if (window == nullptr) return 0;
  vtkOpenGLState& state = *window->GetState();
  const vtkOpenGLState::ScopedglEnableDisable blend(&state, GL_BLEND);
  const vtkOpenGLState::ScopedglEnableDisable depthTest(&state, GL_DEPTH_TEST);
  const vtkOpenGLState::ScopedglBlendFuncSeparate blendFunction(&state);
  const vtkOpenGLState::ScopedglDepthMask depthMask(&state);
  state.vtkglEnable(GL_BLEND);
  state.vtkglEnable(GL_DEPTH_TEST);
  state.vtkglBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE,
                               GL_ONE_MINUS_SRC_ALPHA);
  state.vtkglDepthMask(GL_FALSE);
  mapper->renderGhosts(*renderer, *actor, *this);
  return 1;
}

}  // namespace tetrascope
