#pragma once

#include <vtkSMBoundsDomain.h>

#include "TetrascopeRepresentationsModule.h"

/// A domain that gives Ghost Streamlines its first box: a small cube around the point of its lines
/// that is nearest to their middle.
class TETRASCOPEREPRESENTATIONS_EXPORT vtkSMMiddleBoxDomain : public vtkSMBoundsDomain {
 public:
  static vtkSMMiddleBoxDomain* New();
  vtkTypeMacro(vtkSMMiddleBoxDomain, vtkSMBoundsDomain);

  int SetDefaultValues(vtkSMProperty* property, bool useUnchecked) override;
};
