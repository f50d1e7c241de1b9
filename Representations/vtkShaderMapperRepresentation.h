#pragma once

#include <vtkGeometryRepresentation.h>

#include "TetrascopeRepresentationsModule.h"

/// ParaView's "Surface" representation with another mapper, so that geometry is cached, delivered
/// and distributed among ranks in the ordinary way.
class TETRASCOPEREPRESENTATIONS_EXPORT vtkShaderMapperRepresentation
    : public vtkGeometryRepresentation {
 public:
  vtkAbstractTypeMacro(vtkShaderMapperRepresentation, vtkGeometryRepresentation);

  int ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* inInfo,
                         vtkInformation* outInfo) override;

  void SetColorByDirection(bool byDirection);

  /// ParaView's decimated level-of-detail geometry has neither the points nor the lines, so it is
  /// always suppressed.
  void SetSuppressLOD(bool /*suppress*/) override {}

  /// Both setters are disabled: nothing here can be picked, and the superclass assumes its own kind
  /// of mapper.
  void SetArrayIdNames(const char* /*pointArray*/, const char* /*cellArray*/) override {}
  void SetSelection(vtkSelection* /*selection*/) override {}

 protected:
  /// Takes over the reference to the mapper.
  explicit vtkShaderMapperRepresentation(vtkMapper* mapper);
};
