#pragma once

#include "Core/Simplify/Sampled/OriginalVolume.h"
#include "Core/Simplify/Sampled/VertexField.h"

namespace tetrascope {

/// What a leaf of the octree may hold. The field error is the spread of its values, in ranges. The
/// space error is that times its size, in sizes of the mesh.
struct SampleLimits {
  double fieldError = kInfinity;
  double spaceError = kInfinity;
};

/// One of the `candidates` from each leaf of an octree (Sondershaus 2007, 4.2.2). The leaves that
/// exceed the limits most are split first, until none does. If a `count` is given, they are split
/// until all ranks have so many, and the limits only weigh one error against the other.
std::vector<Index> sampleByOctree(const OriginalVolume& original, const VertexField& field,
                                  std::span<const std::uint8_t> candidates,
                                  const SampleLimits& limits,
                                  std::optional<std::size_t> count = {});

}  // namespace tetrascope
