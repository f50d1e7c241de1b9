#pragma once

#include <vtkSMArrayRangeDomain.h>

#include "TetrascopeRepresentationsModule.h"

/// The range of an array, for a list of levels that starts empty and not with its middle.
class TETRASCOPEREPRESENTATIONS_EXPORT vtkSMLevelsDomain : public vtkSMArrayRangeDomain {
 public:
  static vtkSMLevelsDomain* New();
  vtkTypeMacro(vtkSMLevelsDomain, vtkSMArrayRangeDomain);

  int SetDefaultValues(vtkSMProperty* /*property*/, bool /*useUnchecked*/) override { return 0; }
};
