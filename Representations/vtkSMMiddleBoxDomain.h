#pragma once

#include <vtkSMBoundsDomain.h>

#include "TetrascopeRepresentationsModule.h"

/// Starts a property of six bounds as a small box in the middle of the input.
class TETRASCOPEREPRESENTATIONS_EXPORT vtkSMMiddleBoxDomain : public vtkSMBoundsDomain {
 public:
  static vtkSMMiddleBoxDomain* New();
  vtkTypeMacro(vtkSMMiddleBoxDomain, vtkSMBoundsDomain);

  int SetDefaultValues(vtkSMProperty* property, bool useUnchecked) override;
};
