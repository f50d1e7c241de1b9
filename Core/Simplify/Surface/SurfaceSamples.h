#pragma once

#include "Core/Mesh/Surface.h"

namespace tetrascope {

/// A point of a surface, in its unit frame, and the area that it stands for.
struct SurfaceSample {
  Vec3f position;
  float area;
};

/// Samples a surface, face by face. Each vertex is a sample of its first face, and faces that are
/// longer than `spacing`, in the unit frame, get more inside. The samples' areas add up to the
/// surface's.
std::vector<std::vector<SurfaceSample>> sampleFaces(const Surface& surface, const UnitFrame& frame,
                                                    double spacing);

/// Samples as a structure of arrays, so that their distances from a triangle are computed with
/// SIMD.
class SampleBatch {
 public:
  void clear() { samples_.clear(); }
  void add(std::span<const SurfaceSample> samples) {
    samples_.insert(samples_.end(), samples.begin(), samples.end());
  }
  const std::vector<SurfaceSample>& samples() const { return samples_; }

  /// Call this after the last `add` and before `match`.
  void seal();

  /// By sample, with padding at the end: its nearest triangle's squared distance and index.
  struct Matches {
    std::vector<float> squaredDistances;
    std::vector<Index> triangles;
  };

  /// Finds the triangle that is nearest to each sample.
  void match(std::span<const std::array<Vec3f, 3>> triangles, Matches& matches) const;

 private:
  std::vector<SurfaceSample> samples_;
  std::array<std::vector<float>, 3> coordinates_;
};

}  // namespace tetrascope
