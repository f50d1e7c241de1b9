#pragma once

#include "vtkMultiresolutionRepresentation.h"

class vtkPiecewiseFunction;

/// The representation "Multiresolution Volume"; see VolumeProp.
class TETRASCOPEREPRESENTATIONS_EXPORT vtkMultiresolutionVolumeRepresentation
    : public vtkMultiresolutionRepresentation {
 public:
  static vtkMultiresolutionVolumeRepresentation* New();
  vtkTypeMacro(vtkMultiresolutionVolumeRepresentation, vtkMultiresolutionRepresentation);

  void SetScalarOpacityFunction(vtkPiecewiseFunction* opacities);
  void SetScalarOpacityUnitDistance(double distance);
  void SetOpacityConvention(int convention);
  void SetMultiComponentsMapping(bool together);
  vtkSetMacro(UseSeparateOpacityArray, bool);
  void SelectOpacityArray(int index, int port, int connection, int association, const char* name);
  void SetOpacityComponent(int component);
  void SetBlendMode(int mode);

  void SetShade(bool shade);
  void SetAmbient(float ambient);
  void SetDiffuse(float diffuse);
  void SetSpecular(float specular);
  void SetSpecularPower(float power);

  void SetRasterizer(int rasterizer);
  void SetSilhouettes(bool show);
  void SetSilhouetteColor(double red, double green, double blue);
  void SetShowPatches(bool show);

  int GetTetrahedraDrawn() { return GetSimplicesDrawn(); }

 protected:
  vtkMultiresolutionVolumeRepresentation();

  void UpdateSettings() override;
  bool AddToView(vtkView* view) override;

 private:
  bool UseSeparateOpacityArray = false;
};
