#pragma once

#include <vtkSMBoundsDomain.h>

#include "TetrascopeRepresentationsModule.h"

/// A domain that gives a property of six bounds its default: a small cube at the centre of the
/// input. For Ghost Streamlines, it lies on a line near that.
class TETRASCOPEREPRESENTATIONS_EXPORT vtkSMMiddleBoxDomain : public vtkSMBoundsDomain {
 public:
  static vtkSMMiddleBoxDomain* New();
  vtkTypeMacro(vtkSMMiddleBoxDomain, vtkSMBoundsDomain);

  int SetDefaultValues(vtkSMProperty* property, bool useUnchecked) override;
};
