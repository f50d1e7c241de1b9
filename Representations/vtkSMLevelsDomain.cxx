#include "Representations/vtkSMLevelsDomain.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSMLevelsDomain);
