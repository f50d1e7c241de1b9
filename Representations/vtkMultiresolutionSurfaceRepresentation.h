#pragma once

#include "vtkMultiresolutionRepresentation.h"

class vtkProperty;

/// The representation "Multiresolution Surface"; see SurfaceProp.
class TETRASCOPEREPRESENTATIONS_EXPORT vtkMultiresolutionSurfaceRepresentation
    : public vtkMultiresolutionRepresentation {
 public:
  static vtkMultiresolutionSurfaceRepresentation* New();
  vtkTypeMacro(vtkMultiresolutionSurfaceRepresentation, vtkMultiresolutionRepresentation);

  void SetShowBoundary(bool show);
  void SelectIsosurfaceArray(int index, int port, int connection, int association,
                             const char* name);
  void AddIsosurfaceLevel(double level);
  void ClearIsosurfaceLevels();
  void SetPixelTolerance(double pixels);

  void SetDiffuseColor(double red, double green, double blue) override;
  void SetAmbientColor(double red, double green, double blue);
  void SetSpecularColor(double red, double green, double blue);
  void SetOpacity(double opacity);
  void SetAmbient(double ambient);
  void SetDiffuse(double diffuse);
  void SetSpecular(double specular);
  void SetSpecularPower(double power);
  void SetInterpolation(int kind);
  void SetRoughness(double roughness);
  void SetMetallic(double metallic);
  void SetInterpolateScalarsBeforeMapping(bool before);
  void SetBackfaceRepresentation(int kind);

  /// Blocks have no colours or opacities of their own here. These only see that a warning says so.
  void AddBlockColor(const char* word);
  void AddBlockOpacity(const char* word);
  void ClearBlockColors() { HasBlockColors = false; }
  void ClearBlockOpacities() { HasBlockOpacities = false; }

 protected:
  vtkMultiresolutionSurfaceRepresentation();

  void UpdateSettings() override;

 private:
  vtkProperty& Material();

  bool HasBlockColors = false;
  bool HasBlockOpacities = false;
  bool HasWarnedOfBlocks = false;
};
