#pragma once

#include <vtkGeometryRepresentation.h>

#include "TetrascopeRepresentationsModule.h"

/// ParaView's "Surface" with another mapper, so that geometry is cached, delivered and shared
/// among ranks in the ordinary way.
class TETRASCOPEREPRESENTATIONS_EXPORT vtkShaderMapperRepresentation
    : public vtkGeometryRepresentation {
 public:
  vtkAbstractTypeMacro(vtkShaderMapperRepresentation, vtkGeometryRepresentation);

  /// ParaView's coarse stand-ins have neither the points nor the lines, so there is never one.
  void SetSuppressLOD(bool /*suppress*/) override {}

 protected:
  /// Takes over the reference to the mapper.
  explicit vtkShaderMapperRepresentation(vtkMapper* mapper);
};
