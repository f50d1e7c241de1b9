#pragma once

#include "Core/Simplify/Surface/EditableSurface.h"

namespace tetrascope {

/// The `faces` of an edited surface, with a point for each wedge. Each takes its values from the
/// nearest place of the original on its own side of any seam. The `normals` stay of unit length.
TriMesh transferValues(const WeldedSurface& input, const EditableSurface& surface,
                       std::span<const Index> faces, std::span<const std::string> normals);

}  // namespace tetrascope
