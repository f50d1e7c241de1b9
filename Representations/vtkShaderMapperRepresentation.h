#pragma once

#include <vtkGeometryRepresentation.h>

#include "TetrascopeRepresentationsModule.h"

/// ParaView's "Surface" with another mapper, so that geometry is cached, delivered and shared
/// among ranks in the ordinary way.
class TETRASCOPEREPRESENTATIONS_EXPORT vtkShaderMapperRepresentation
    : public vtkGeometryRepresentation {
 public:
  vtkAbstractTypeMacro(vtkShaderMapperRepresentation, vtkGeometryRepresentation);

  int ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* inInfo,
                         vtkInformation* outInfo) override;

  /// ParaView's coarse stand-ins have neither the points nor the lines, so there is never one.
  void SetSuppressLOD(bool /*suppress*/) override {}

  /// Nothing here can be picked, and the superclass takes its own kind of mapper for granted.
  void SetArrayIdNames(const char* /*pointArray*/, const char* /*cellArray*/) override {}
  void SetSelection(vtkSelection* /*selection*/) override {}

 protected:
  /// Takes over the reference to the mapper.
  explicit vtkShaderMapperRepresentation(vtkMapper* mapper);
};
