#pragma once

#include "Core/Mesh/Mesh.h"
#include "Core/Rendering/ConvexRegion.h"

namespace tetrascope {

struct SurfaceVertex {
  Vec3f position;  ///< In the scene's UnitFrame.
  Vec3f normal;    ///< On the side from which its triangles run anticlockwise.
  /// Red, green and blue, or as x the height of a mapped channel's value above its least.
  Vec3f colour;
};

/// The point at a fraction of the way from one vertex to another.
inline SurfaceVertex interpolate(const SurfaceVertex& from, const SurfaceVertex& to, float at) {
  return {from.position + at * (to.position - from.position),
          from.normal + at * (to.normal - from.normal),
          from.colour + at * (to.colour - from.colour)};
}

/// Triangles to draw. Those that meet need not share their vertices, but agree in them exactly.
struct SurfaceMesh {
  std::vector<SurfaceVertex> vertices;
  std::vector<Tri> triangles;
};

SurfaceMesh concatenate(std::span<const SurfaceMesh> parts);

/// Cuts off what lies outside the region, which is in the coordinates that `frame` maps from.
/// Vertices that fall out of use stay.
void clip(SurfaceMesh& mesh, const ConvexRegion& region, const UnitFrame& frame);

}  // namespace tetrascope
