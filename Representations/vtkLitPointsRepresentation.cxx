#include "Representations/vtkLitPointsRepresentation.h"

#include <vtkObjectFactory.h>

#include "Representations/LitPointsMapper.h"

using tetrascope::LitPointsMapper;

vtkStandardNewMacro(vtkLitPointsRepresentation);

vtkLitPointsRepresentation::vtkLitPointsRepresentation()
    : vtkShaderMapperRepresentation(LitPointsMapper::New()) {}

void vtkLitPointsRepresentation::SetDepthThinning(double thinning) {
  LitPointsMapper::SafeDownCast(Mapper)->depthThinning = thinning;
}

void vtkLitPointsRepresentation::SetCoverage(double coverage) {
  LitPointsMapper::SafeDownCast(Mapper)->coverage = coverage;
}
