#include "Representations/vtkMultiresolutionSurfaceRepresentation.h"

#include <vtkActor.h>
#include <vtkGeometryRepresentationWithFaces.h>
#include <vtkObjectFactory.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>

#include "Representations/SurfaceProp.h"

using namespace tetrascope;
using Surfaces = vtkMultiresolutionSurfaceRepresentation;

namespace {

/// The index of the isosurfaces' array among those to process. The colours' is 0.
constexpr int kIsosurfaceArray = 1;

}  // namespace

vtkStandardNewMacro(vtkMultiresolutionSurfaceRepresentation);

Surfaces::vtkMultiresolutionSurfaceRepresentation()
    : vtkMultiresolutionRepresentation(SurfaceProp::New()) {}

vtkProperty& Surfaces::Material() {
  return *SurfaceProp::SafeDownCast(&Prop())->actor->GetProperty();
}

void Surfaces::UpdateSettings() {
  Superclass::UpdateSettings();
  Settings().isoArray = chosenArray(*this, kIsosurfaceArray);
  if ((HasBlockColors || HasBlockOpacities) && !std::exchange(HasWarnedOfBlocks, true))
    warn(*this,
         "\"Multiresolution Surface\" does not show the colours and opacities of single blocks. "
         "Colour it by vtkBlockColors, or show each block through Extract Block.");
}

void Surfaces::SetShowBoundary(bool show) { Settings().showBoundary = show; }

// These decide whether the input needs a hierarchy, so it is looked at again.
void Surfaces::SelectIsosurfaceArray(int /*index*/, int port, int connection, int association,
                                     const char* name) {
  SetInputArrayToProcess(kIsosurfaceArray, port, connection, association, name);
  MarkModified();
}
void Surfaces::AddIsosurfaceLevel(double level) {
  Settings().isoLevels.push_back(level);
  MarkModified();
}
void Surfaces::ClearIsosurfaceLevels() { Settings().isoLevels.clear(); }
void Surfaces::SetPixelTolerance(double pixels) {
  Settings().pixelTolerance = pixels;
  Settings().isPlaying = false;
  MarkModified();
}

void Surfaces::SetDiffuseColor(double red, double green, double blue) {
  Superclass::SetDiffuseColor(red, green, blue);
  Material().SetDiffuseColor(red, green, blue);
}
void Surfaces::SetAmbientColor(double red, double green, double blue) {
  Material().SetAmbientColor(red, green, blue);
}
void Surfaces::SetSpecularColor(double red, double green, double blue) {
  Material().SetSpecularColor(red, green, blue);
}
void Surfaces::SetOpacity(double opacity) { Material().SetOpacity(opacity); }
void Surfaces::SetAmbient(double ambient) { Material().SetAmbient(ambient); }
void Surfaces::SetDiffuse(double diffuse) { Material().SetDiffuse(diffuse); }
void Surfaces::SetSpecular(double specular) { Material().SetSpecular(specular); }
void Surfaces::SetSpecularPower(double power) { Material().SetSpecularPower(power); }
void Surfaces::SetInterpolation(int kind) { Material().SetInterpolation(kind); }
void Surfaces::SetRoughness(double roughness) {
  Material().SetRoughness(static_cast<float>(roughness));
}
void Surfaces::SetMetallic(double metallic) {
  Material().SetMetallic(static_cast<float>(metallic));
}
void Surfaces::SetInterpolateScalarsBeforeMapping(bool before) {
  SurfaceProp::SafeDownCast(&Prop())->mapper->SetInterpolateScalarsBeforeMapping(int{before});
}
void Surfaces::SetBackfaceRepresentation(int kind) {
  Material().SetBackfaceCulling(int{kind == vtkGeometryRepresentationWithFaces::CULL_BACKFACE});
  Material().SetFrontfaceCulling(int{kind == vtkGeometryRepresentationWithFaces::CULL_FRONTFACE});
}
void Surfaces::AddBlockColor(const char* /*word*/) { HasBlockColors = true; }
void Surfaces::AddBlockOpacity(const char* /*word*/) { HasBlockOpacities = true; }
