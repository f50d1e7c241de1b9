#pragma once

#include <optional>
#include <span>

#include "Core/Geometry/Triangle.h"

namespace tetrascope {

/// A closed surface whose triangles are wound outwards.
using Shell = std::span<const std::array<Vec3, 3>>;

/// Whether the point is in the shell's kernel: it sees every triangle from inside, so that the
/// tetrahedra between them fill the shell exactly once.
bool isInKernel(Shell shell, const Vec3& point);

/// A point well inside the kernel, near `start`, if the shell is star-shaped. The search is
/// invariant under affine maps, so thin cells are no harder than others.
std::optional<Vec3> pointInKernel(Shell shell, const Vec3& start);

}  // namespace tetrascope
