#pragma once

#include "Core/Simplify/Surface/EditableSurface.h"

namespace tetrascope {

/// Builds the output mesh from the `faces` of an edited surface, with one point for each wedge.
/// Each point takes its values from the nearest location on the original that is on its own side of
/// any seam, and each face from the original face nearest its centroid. The arrays named in
/// `normals` are renormalized.
TriMesh transferValues(const WeldedSurface& input, const EditableSurface& surface,
                       std::span<const Index> faces, std::span<const std::string> normals);

}  // namespace tetrascope
