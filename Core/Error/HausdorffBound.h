#pragma once

#include "Core/Mesh/Surface.h"

namespace tetrascope {

/// Whether every point of `triangle` is proven to lie within `limit` of `surface`. The triangle
/// `hint` should be near it.
bool isWithin(const Triangle& triangle, const Surface& surface, Index hint, double limit);

/// A distance within which every point of each surface lies of the other. It is raised by the
/// factor `step` until it is proven, so it is about that much above the least one.
///
/// The hints give, for each triangle of the other surface, one of that surface that is near it.
double hausdorffBound(const Surface& fine, const Surface& coarse,
                      std::span<const Index> coarseHints, std::span<const Index> fineHints,
                      double step, const Progress& progress);

}  // namespace tetrascope
