#include "Representations/vtkSMMiddleBoxDomain.h"

#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>

#include <algorithm>
#include <array>

vtkStandardNewMacro(vtkSMMiddleBoxDomain);

int vtkSMMiddleBoxDomain::SetDefaultValues(vtkSMProperty* property, bool useUnchecked) {
  constexpr double kSideFraction = 0.05;  // The cube's side, relative to the input's longest.
  // In a script, the input may not have run yet.
  if (auto* input = vtkSMSourceProxy::SafeDownCast(
          vtkSMPropertyHelper(GetRequiredProperty("Input")).GetAsProxy());
      input != nullptr && input->GetDataInformation()->GetNumberOfPoints() == 0) {
    input->UpdatePipeline();
    Update(nullptr);
  }
  if (GetNumberOfEntries() != 3) return 0;
  double side = 0;
  for (unsigned axis = 0; axis < 3; ++axis)
    side = std::max(side, kSideFraction * (GetMaximum(axis) - GetMinimum(axis)));
  std::array<double, 6> bounds{};
  for (unsigned i = 0; i < 6; ++i)
    bounds[i] = (GetMinimum(i / 2) + GetMaximum(i / 2) + (i % 2 == 0 ? -side : side)) / 2;
  vtkSMPropertyHelper helper(property);
  helper.SetUseUnchecked(useUnchecked);
  helper.Set(bounds.data(), 6);
  return 1;
}
