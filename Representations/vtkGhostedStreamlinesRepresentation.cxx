#include "Representations/vtkGhostedStreamlinesRepresentation.h"

#include <vtkObjectFactory.h>
#include <vtkPVLODActor.h>
#include <vtkPVRenderView.h>

#include "Representations/GhostProp.h"

using tetrascope::GhostedLinesMapper;
using Ghosted = vtkGhostedStreamlinesRepresentation;

vtkStandardNewMacro(vtkGhostedStreamlinesRepresentation);

Ghosted::vtkGhostedStreamlinesRepresentation()
    : vtkShaderMapperRepresentation(GhostedLinesMapper::New()),
      Ghosts(vtkSmartPointer<tetrascope::GhostProp>::New()) {
  Ghosts->mapper = GhostedLinesMapper::SafeDownCast(Mapper);
  Ghosts->actor = Actor;
}

Ghosted::~vtkGhostedStreamlinesRepresentation() = default;

int Ghosted::ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* inInfo,
                                vtkInformation* outInfo) {
  GhostedLinesMapper::Settings& settings = Ghosts->mapper->settings;
  auto* view = vtkPVRenderView::SafeDownCast(GetView());
  if (view != nullptr) settings.time = view->GetViewTime();
  if (Superclass::ProcessViewRequest(request, inInfo, outInfo) == 0) return 0;
  // A line's halo reaches some pixels into other ranks' boxes, which from afar is any distance in
  // space. So every rank gets all lines, and draws the fragments that fall into its own box.
  if (request == vtkPVView::REQUEST_UPDATE()) {
    vtkPVRenderView::SetDeliverToAllProcesses(inInfo, this, true);
    constexpr int kSecondPiece = 1;
    vtkPVView::SetPiece(inInfo, this, tetrascope::cornersAround(VisibleDataBounds), 0,
                        kSecondPiece);
    vtkPVRenderView::SetOrderedCompositingConfiguration(
        inInfo, this, vtkPVRenderView::USE_DATA_FOR_LOAD_BALANCING, nullptr, kSecondPiece);
  }
  if (request == vtkPVView::REQUEST_RENDER()) settings.rankBox = tetrascope::rankBoxOf(view);
  return 1;
}

bool Ghosted::AddToView(vtkView* view) {
  if (auto* renderView = vtkPVRenderView::SafeDownCast(view)) {
    Ghosts->renderer = renderView->GetRenderer();
    Ghosts->renderer->AddViewProp(Ghosts);
  }
  return Superclass::AddToView(view);
}

bool Ghosted::RemoveFromView(vtkView* view) {
  if (Ghosts->renderer != nullptr) Ghosts->renderer->RemoveViewProp(Ghosts);
  Ghosts->renderer = nullptr;
  return Superclass::RemoveFromView(view);
}

void Ghosted::SetGhostColor(double red, double green, double blue) {
  Ghosts->mapper->settings.ghostColour = {red, green, blue};
}
void Ghosted::SetGhostOpacity(double opacity) { Ghosts->mapper->settings.ghostOpacity = opacity; }
void Ghosted::SetHalo(int kind) {
  Ghosts->mapper->settings.halo = static_cast<GhostedLinesMapper::Halo>(kind);
}
void Ghosted::SetHaloColor(double red, double green, double blue) {
  Ghosts->mapper->settings.haloColour = {red, green, blue};
}
void Ghosted::SetHaloWidth(double pixels) { Ghosts->mapper->settings.haloWidth = pixels; }
void Ghosted::SetHaloSpeed(double speed) { Ghosts->mapper->settings.haloSpeed = speed; }
