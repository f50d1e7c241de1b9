#pragma once

#include "vtkShaderMapperRepresentation.h"

/// The representation "Lit Points"; see LitPointsMapper.
class TETRASCOPEREPRESENTATIONS_EXPORT vtkLitPointsRepresentation
    : public vtkShaderMapperRepresentation {
 public:
  static vtkLitPointsRepresentation* New();
  vtkTypeMacro(vtkLitPointsRepresentation, vtkShaderMapperRepresentation);

  void SetDepthThinning(double thinning);
  void SetCoverage(double coverage);

 protected:
  vtkLitPointsRepresentation();
};
