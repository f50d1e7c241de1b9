#pragma once

#include "Core/Mesh/Surface.h"

namespace tetrascope {

// Proofs of the distance between two triangle surfaces, by branch and bound. A triangle is within a
// distance of a surface if one triangle of that surface is near all of it, or if the surface covers
// it in projection (ProjectedCoverage.h). Otherwise it is bisected. Distances are lengths.

/// Whether every point of `triangle` is proven to lie within `limit` of `surface`. False means
/// refuted or too hard to prove. The search starts at the surface's triangle `hint`.
bool isWithin(const Triangle& triangle, const Surface& surface, Index hint, double limit);

/// The distances that hausdorffBound tries, in ascending order, until it has proven one.
struct TrialDistances {
  double step =
      1.05;  ///< The factor from a refuted distance to the next. The bound is about so tight.
  double expected = kInfinity;  ///< A distance that should hold. It is tried before any larger one.
};

/// A proven upper bound on the two-sided Hausdorff distance between two surfaces.
///
/// `coarseHints` gives a nearby triangle of `coarse` for each triangle of `fine`, and `fineHints`
/// the reverse. Throws Cancelled when `progress` asks to stop.
double hausdorffBound(const Surface& fine, const Surface& coarse,
                      std::span<const Index> coarseHints, std::span<const Index> fineHints,
                      const TrialDistances& trials, const Progress& progress);

}  // namespace tetrascope
