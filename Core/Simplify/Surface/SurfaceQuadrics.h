#pragma once

#include "Core/Geometry/Quadric.h"
#include "Core/Mesh/Channel.h"
#include "Core/Simplify/Surface/EditableSurface.h"

namespace tetrascope {

/// Sums of area times squared error over the original faces that each vertex stands for (Garland
/// and Heckbert 1997; Hoppe 1999 for arrays). Lengths are in diagonals of `box`.
class SurfaceQuadrics {
 public:
  SurfaceQuadrics(const WeldedSurface& input, const EditableSurface& surface, const Box& box,
                  std::span<const Channel> channels, float rangeLength);

  const UnitFrame& frame() const { return frame_; }
  bool hasChannels() const { return channelCount_ > 0; }

  /// That of the original which a vertex stands for.
  float areaOf(Index vertex) const { return faces_[vertex].trace(); }

  struct Placement {
    Vec3 position;
    float cost;
  };

  /// Where the collapse of the edge opposite a corner is cheapest, and then its ends. The cost of
  /// one that is not allowed is infinite.
  std::array<Placement, 3> placements(Index corner) const;

  /// The part of the error that distances between the surfaces do not show: that of the features
  /// and the arrays. It is for the vertex or vertices at the given corners, round `origin`.
  Quadric featureAndArrayError(std::span<const Index> corners, const Vec3& origin) const;

  /// Call this before the edit is applied.
  void follow(const Edit& edit);

 private:
  /// The sum of area times a channel's linear function.
  struct Trend {
    Vec3f slope;
    float value = 0;
  };

  void addFeatures(const WeldedSurface& input);
  void addChannels(const WeldedSurface& input, std::span<const Channel> channels,
                   float rangeLength);
  Trend carried(Index from, Index to, std::size_t channel, Quadric& squares) const;
  Quadric ofChannels(std::span<const Index> corners, const Vec3& origin) const;

  const EditableSurface& surface_;
  const std::vector<Vec3>& firstPoints_;
  UnitFrame frame_;
  std::vector<Quadric> faces_;  ///< This and the next are per vertex, round its present place.
  std::vector<Quadric> curves_;

  /// These are per wedge, round its first place and values.
  std::size_t channelCount_;
  std::vector<Quadric> squares_;
  std::vector<float> areas_;
  std::vector<float> values_;
  std::vector<Trend> trends_;
};

}  // namespace tetrascope
