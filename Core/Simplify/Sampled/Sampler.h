#pragma once

#include "Core/Simplify/Sampled/SampleOctree.h"
#include "Core/Simplify/Sampled/Tetrahedralize.h"

namespace tetrascope {

/// What a Delaunay mesh has, roughly.
inline constexpr double kCellsPerSample = 6.5;
inline constexpr double kCellsPerWallPoint = 3.2;

/// Chooses the original vertices that fill the walls, and has TetGen join them. For one use only.
class Sampler {
 public:
  /// `seconds` limit each run of TetGen.
  Sampler(const Original& original, const VertexField& field, const Walls& walls,
          std::optional<double> seconds);

  Filling fillWithin(const SampleLimits& limits, const Progress& progress);

  /// The octree picks the first samples. Each run then shows where the next ones are needed.
  Filling fillTo(std::size_t target, const Progress& progress);

 private:
  Filling fillWith(std::span<const Index> more, const Progress& progress);

  const Original& original_;
  std::span<const Vec3> points_;
  const VertexField& field_;
  const Walls& walls_;
  std::optional<double> seconds_;
  std::vector<std::uint8_t> candidates_;
  std::vector<Index> samples_;
};

}  // namespace tetrascope
