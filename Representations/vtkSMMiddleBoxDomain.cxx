#include "Representations/vtkSMMiddleBoxDomain.h"

#include <vtkClientServerStream.h>
#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSession.h>
#include <vtkSMSourceProxy.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>

namespace {

/// Asks Ghost Streamlines on the data server. It gives NaN for another filter, or if the first rank
/// has no lines.
std::array<double, 3> centralPointOf(vtkSMProxy& filter) {
  std::array<double, 3> point{NAN, NAN, NAN};
  if (std::string_view(filter.GetVTKClassName()) != "vtkGhostStreamlines") return point;
  filter.UpdateVTKObjects();
  vtkClientServerStream stream;
  stream << vtkClientServerStream::Invoke << VTKOBJECT(&filter) << "GetCentralPoint"
         << vtkClientServerStream::End;
  filter.GetSession()->ExecuteStream(vtkPVSession::DATA_SERVER_ROOT, stream);
  filter.GetSession()
      ->GetLastResult(vtkPVSession::DATA_SERVER_ROOT)
      .GetArgument(0, 0, point.data(), 3);
  return point;
}

}  // namespace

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
  const std::array<double, 3> centre = centralPointOf(*property->GetParent());
  std::array<double, 6> bounds{};
  for (unsigned i = 0; i < 6; ++i) {
    const double middle = (GetMinimum(i / 2) + GetMaximum(i / 2)) / 2;
    bounds[i] =
        (std::isnan(centre[i / 2]) ? middle : centre[i / 2]) + (i % 2 == 0 ? -side : side) / 2;
  }
  vtkSMPropertyHelper helper(property);
  helper.SetUseUnchecked(useUnchecked);
  helper.Set(bounds.data(), 6);
  return 1;
}
