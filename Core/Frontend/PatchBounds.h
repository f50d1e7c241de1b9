#pragma once

#include "Core/Error/InheritedBounds.h"
#include "Core/Mesh/Dataset/Dataset.h"

namespace tetrascope {

/// Gives each block without volume cells ErrorBound_<array> for its own arrays, in a dataset that
/// was read from a file. `arrays` and `bounds` are those of the whole step.
///
/// A dataset that was simplified before it was stored gets none. Its bounds include those of the
/// simplification, which hold only for the volume.
void addPatchBounds(Dataset& dataset, std::span<const ArrayInfo> arrays,
                    const InheritedBounds& bounds);

}  // namespace tetrascope
