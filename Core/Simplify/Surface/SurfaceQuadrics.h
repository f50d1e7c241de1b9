#pragma once

#include "Core/Geometry/Quadric.h"
#include "Core/Mesh/Channel.h"
#include "Core/Simplify/Surface/EditableSurface.h"

namespace tetrascope {

/// The quadric error metric (Garland and Heckbert 1997; Hoppe 1999 for arrays). Each vertex has the
/// area-weighted sum of squared errors over the original faces that it stands for. Feature curves
/// and the steering channels add their own terms. Lengths are fractions of the diagonal of `box`.
class SurfaceQuadrics {
 public:
  /// `rangeLength` is as in SurfaceOptions. `input` and `surface` must outlive this object.
  SurfaceQuadrics(const WeldedSurface& input, const EditableSurface& surface, const Box& box,
                  std::span<const Channel> channels, float rangeLength);

  const UnitFrame& frame() const { return frame_; }
  bool hasChannels() const { return channelCount_ > 0; }

  /// The area of the original that a vertex stands for.
  float areaOf(Index vertex) const { return faces_[vertex].trace(); }

  struct Placement {
    Vec3 position;
    float cost;
  };

  /// Three candidate positions for the collapse of the edge opposite a corner: the cheapest, then
  /// the edge's ends. If only the surviving end is allowed, it comes first, and the others' costs
  /// are infinite.
  std::array<Placement, 3> placements(Index corner) const;

  /// The part of the error that distances between the surfaces do not show, which is due to the
  /// feature curves and the arrays. It is for the one or two vertices at `corners`, as a quadric
  /// about `origin`.
  Quadric featureAndArrayError(std::span<const Index> corners, const Vec3& origin) const;

  /// Merges and moves the quadrics for an edit. Call it before the edit is applied.
  void follow(const Edit& edit);

 private:
  /// The area-weighted sum of one channel's linear functions on the original faces.
  struct LinearSum {
    Vec3f slope;
    float value = 0;
  };

  void addFeatures(const WeldedSurface& input);
  void addChannels(const WeldedSurface& input, std::span<const Channel> channels,
                   float rangeLength);
  LinearSum rebased(Index from, Index to, std::size_t channel, Quadric& squares) const;
  Quadric ofChannels(std::span<const Index> corners, const Vec3& origin) const;

  const EditableSurface& surface_;
  const std::vector<Vec3>& originalPoints_;
  UnitFrame frame_;
  std::vector<Quadric> faces_;  ///< By vertex, about its present position, as is `curves_`.
  std::vector<Quadric> curves_;

  /// The rest is by wedge, relative to its original position and values. The last two lists have
  /// one entry for each wedge and channel.
  std::size_t channelCount_;
  std::vector<Quadric> squares_;
  std::vector<float> areas_;
  std::vector<float> values_;
  std::vector<LinearSum> linearSums_;
};

}  // namespace tetrascope
