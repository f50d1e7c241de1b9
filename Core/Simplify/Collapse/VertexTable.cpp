#include "Core/Simplify/Collapse/VertexTable.h"

#include <algorithm>

namespace tetrascope {

VertexTable VertexTable::subset(std::span<const Index> vertices) const {
  VertexTable part(vertices.size(), channels_, frame_);
  for (Index i = 0; i < vertices.size(); ++i) {
    part.points_[i] = points_[vertices[i]];
    part[i] = vertices_[vertices[i]];
    std::ranges::copy(fits(vertices[i]), part.fits(i).begin());
  }
  return part;
}

Quadric VertexTable::joined(Index a, Index b, const Vec3& position) const {
  const Vec3f fromA = frame_.step(points_[a], position);
  const Vec3f fromB = frame_.step(points_[b], position);
  Quadric sum;
  sum.add(vertices_[a].error, fromA);
  sum.add(vertices_[b].error, fromB);
  const float weight = blendWeight(a, b);
  for (std::size_t i = 0; i < channels_; ++i) {
    const LinearFit& f = fits(a)[i];
    const LinearFit& g = fits(b)[i];
    sum.addSquare(weight, f.gradient - g.gradient,
                  f.value + dot(f.gradient, fromA) - g.value - dot(g.gradient, fromB));
  }
  return sum;
}

void VertexTable::merge(Index kept, Index removed, const Vec3& position) {
  Vertex& keep = vertices_[kept];
  const Vertex& drop = vertices_[removed];
  const Quadric error = joined(kept, removed, position);
  const Vec3f fromKept = frame_.step(points_[kept], position);
  const Vec3f fromRemoved = frame_.step(points_[removed], position);
  const float fraction = drop.weight / (keep.weight + drop.weight);
  for (std::size_t i = 0; i < channels_; ++i) {
    LinearFit& f = fits(kept)[i];
    const LinearFit& g = fits(removed)[i];
    const float value = f.value + dot(f.gradient, fromKept);
    f.value = value + fraction * (g.value + dot(g.gradient, fromRemoved) - value);
    f.gradient += fraction * (g.gradient - f.gradient);
  }
  points_[kept] = position;
  keep.error = error;
  keep.weight += drop.weight;
  keep.isOnRim |= drop.isOnRim;
  keep.thinness = std::max(keep.thinness, drop.thinness);
  keep.vertexClass = std::max(keep.vertexClass, drop.vertexClass);
}

}  // namespace tetrascope
