#pragma once

#include <optional>

#include "Core/Simplify/Sampled/DelaunayMesher.h"

namespace tetrascope {

/// A mesher that runs the program `tetgen` (Si 2015) from the PATH, on files in a temporary folder.
/// TetGen runs as a child process because it is under the AGPL, and aborts on bad input.
///
/// Each run is stopped after `seconds`; the default grows with the number of points. The mesher
/// throws an Error if the program is missing or too slow.
DelaunayMesher tetGenMesher(std::optional<double> seconds = {});

}  // namespace tetrascope
