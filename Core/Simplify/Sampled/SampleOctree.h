#pragma once

#include "Core/Simplify/Sampled/OriginalVolume.h"
#include "Core/Simplify/Sampled/VertexField.h"

namespace tetrascope {

/// The limits above which a leaf of the sampling octree is split.
struct SampleLimits {
  /// The largest spread of the values in a leaf, as a fraction of the range width.
  double fieldError = kInfinity;
  /// The largest product of that spread and the leaf's side, as a fraction of the root's side.
  double spaceError = kInfinity;
};

/// Picks one vertex from each leaf of an adaptive octree (Sondershaus 2007, 4.2.2), among those
/// that are flagged in `candidates`. The leaves that exceed the limits most are split first, until
/// none does.
///
/// If a `count` is given, leaves are split until all ranks together have about so many, and the
/// limits only weigh one error against the other. This is a collective call.
std::vector<Index> sampleByOctree(const OriginalVolume& original, const VertexField& field,
                                  std::span<const std::uint8_t> candidates,
                                  const SampleLimits& limits,
                                  std::optional<std::size_t> count = {});

}  // namespace tetrascope
