#pragma once

#include <map>

#include "Core/Frontend/Messages.h"
#include "Core/Frontend/Metrics.h"
#include "Core/Hierarchy/Cut.h"

// What the user is told of a cut.
namespace tetrascope {

/// Its errors and bounds. If its budget has limited it, OriginalTetrahedra gives the size of the
/// hierarchy's finest mesh.
Metrics metricsOf(const Hierarchy& hierarchy, const AdaptedMesh& cut);

/// The same for the finest mesh of a step in a file, which has only the `stored` bounds.
Metrics metricsOfFinest(const TetMesh& mesh, const InheritedBounds& stored);

/// As in "996,574 of 1,451,034 tetrahedra".
std::string describeSize(const Hierarchy& hierarchy, const AdaptedMesh& cut);

/// The warning for a cut that is `limitedByInput`.
inline constexpr const char* kLimitedByInput =
    "MaximumError cannot be reached: the hierarchy was built from an approximation whose own bound "
    "is larger. ErrorBound includes it.";

/// Says where a cut falls short of the options. `hugeValues` remembers, from one cut of the
/// hierarchy to the next, whether each array that was checked has any.
void explainCut(const Hierarchy& hierarchy, const AdaptOptions& options, const AdaptedMesh& cut,
                std::map<std::size_t, bool>& hugeValues, const Messages& messages);

}  // namespace tetrascope
