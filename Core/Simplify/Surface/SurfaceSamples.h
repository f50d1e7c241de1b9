#pragma once

#include "Core/Mesh/Surface.h"

namespace tetrascope {

/// A point of a surface, in its unit frame, and the area that it stands for.
struct SurfaceSample {
  Vec3f position;
  float area;
};

/// Each face's samples: the vertices, and more on faces that are longer than `spacing`.
std::vector<std::vector<SurfaceSample>> sampleFaces(const Surface& surface, const UnitFrame& frame,
                                                    double spacing);

/// Samples, laid out so that their distances from a triangle can be found many at a time.
class SampleBatch {
 public:
  void clear() { samples_.clear(); }
  void add(std::span<const SurfaceSample> samples) {
    samples_.insert(samples_.end(), samples.begin(), samples.end());
  }
  const std::vector<SurfaceSample>& samples() const { return samples_; }

  /// Call this after the last `add`.
  void seal();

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
