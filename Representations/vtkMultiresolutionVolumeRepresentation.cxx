#include "Representations/vtkMultiresolutionVolumeRepresentation.h"

#include <vtkObjectFactory.h>
#include <vtkPVRenderView.h>

#include "Representations/VolumeCompositor.h"
#include "Representations/VolumeProp.h"

using namespace tetrascope;
using Volume = vtkMultiresolutionVolumeRepresentation;

namespace {

/// The index of the opacity's array among those to process. The colours' is 0.
constexpr int kOpacityArray = 1;

}  // namespace

vtkStandardNewMacro(vtkMultiresolutionVolumeRepresentation);

Volume::vtkMultiresolutionVolumeRepresentation()
    : vtkMultiresolutionRepresentation(VolumeProp::New()) {}

bool Volume::AddToView(vtkView* view) {
  if (auto* renderView = vtkPVRenderView::SafeDownCast(view))
    VolumeProp::SafeDownCast(&Prop())->compositor =
        &VolumeCompositor::of(*renderView->GetRenderer());
  return Superclass::AddToView(view);
}

void Volume::UpdateSettings() {
  Superclass::UpdateSettings();
  Settings().opacityArray =
      UseSeparateOpacityArray ? chosenArray(*this, kOpacityArray) : std::nullopt;
}

void Volume::SetScalarOpacityFunction(vtkPiecewiseFunction* opacities) {
  Settings().opacities = opacities;
}
void Volume::SetScalarOpacityUnitDistance(double distance) { Settings().unitDistance = distance; }
void Volume::SetOpacityConvention(int convention) {
  Settings().opacityConvention = static_cast<OpacityConvention>(convention);
}
void Volume::SetMultiComponentsMapping(bool together) {
  Settings().mapsComponentsTogether = together;
}
void Volume::SelectOpacityArray(int /*index*/, int port, int connection, int association,
                                const char* name) {
  SetInputArrayToProcess(kOpacityArray, port, connection, association, name);
}
void Volume::SetOpacityComponent(int component) { Settings().opacityComponent = component; }

void Volume::SetShade(bool shade) { Settings().shade = shade; }
void Volume::SetAmbient(float ambient) { Settings().lighting.ambient = ambient; }
void Volume::SetDiffuse(float diffuse) { Settings().lighting.diffuse = diffuse; }
void Volume::SetSpecular(float specular) { Settings().lighting.specular = specular; }
void Volume::SetSpecularPower(float power) { Settings().lighting.specularPower = power; }

void Volume::SetRasterizer(int rasterizer) {
  Settings().rasterizer = static_cast<Rasterizer>(rasterizer);
}
void Volume::SetSilhouetteColor(double red, double green, double blue) {
  Settings().silhouetteColour = {red, green, blue};
}

// These decide whether the input needs a hierarchy, so it is looked at again.
void Volume::SetBlendMode(int mode) {
  Settings().blendMode = static_cast<BlendMode>(mode);
  MarkModified();
}
void Volume::SetSilhouettes(bool show) {
  Settings().silhouettes = show;
  MarkModified();
}
void Volume::SetShowPatches(bool show) {
  Settings().showPatches = show;
  MarkModified();
}
