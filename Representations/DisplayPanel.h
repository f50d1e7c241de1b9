#pragma once

class vtkSMProxy;

namespace tetrascope {

/// Adapts what a plugin's XML cannot: the properties that ParaView itself gives a `display`, of
/// which `representation` is a part. While that is chosen, the panel hides the styles that it does
/// not have. Its label must be its name in the menu.
void adaptDisplay(vtkSMProxy& display, vtkSMProxy& representation);

}  // namespace tetrascope
