#include "Representations/vtkGhostedStreamlinesRepresentation.h"

#include <vtkCompositeDataSet.h>
#include <vtkDataSet.h>
#include <vtkObjectFactory.h>
#include <vtkPVLODActor.h>
#include <vtkPVRenderView.h>
#include <vtkProcessModule.h>
#include <vtkTriangleFilter.h>

#include "Bridge/Guard.h"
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

int Ghosted::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) {
  const int result = Superclass::RequestData(request, inputs, outputs);
  // To blend the ranks' pictures in order, the view cuts the lines into one box for each rank.
  if (vtkProcessModule::GetProcessModule()->GetNumberOfLocalPartitions() > 1) {
    tetrascope::guarded(*this, [&] {
      for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(GetRenderedDataObject(0))) {
        GhostedLinesMapper::recordCourse(*block);
        // ParaView 6 warns when it has to cut polylines together with single segments.
        vtkNew<vtkTriangleFilter> segments;
        segments->SetInputData(block);
        segments->Update();
        block->ShallowCopy(segments->GetOutput());
      }
    });
  }
  return result;
}

int Ghosted::ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* inInfo,
                                vtkInformation* outInfo) {
  if (auto* view = vtkPVView::SafeDownCast(GetView()))
    Ghosts->mapper->settings.time = view->GetViewTime();
  return Superclass::ProcessViewRequest(request, inInfo, outInfo);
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
