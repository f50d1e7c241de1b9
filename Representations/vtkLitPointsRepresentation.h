#pragma once

#include "vtkShaderMapperRepresentation.h"

/// "Lit Points".
class TETRASCOPEREPRESENTATIONS_EXPORT vtkLitPointsRepresentation
    : public vtkShaderMapperRepresentation {
 public:
  static vtkLitPointsRepresentation* New();
  vtkTypeMacro(vtkLitPointsRepresentation, vtkShaderMapperRepresentation);

  void SetDepthThinning(double thinning);

 protected:
  vtkLitPointsRepresentation();
};
