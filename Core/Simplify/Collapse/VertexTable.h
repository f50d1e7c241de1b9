#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "Core/Base/Index.h"
#include "Core/Geometry/Box.h"
#include "Core/Geometry/Quadric.h"
#include "Core/Platform/Memory.h"

namespace tetrascope {

/// Where a vertex lies: inside a region, on the boundary or an interface, on a feature line there,
/// or where feature lines end, meet or bend sharply. If an edge's ends differ in class, the higher
/// one stays where it is.
enum class VertexClass : std::uint8_t { Interior, Surface, Crease, Corner };

/// What collapses may do with a vertex, from the least to the most restricted.
enum class Mobility : std::uint8_t {
  Free,
  Locked,  ///< Keeps its position and values, but interior neighbours may collapse into it.
  Frozen,  ///< Takes part in no collapse, as at a flat, folded or non-manifold spot.
};

/// A vertex's state in the edge-collapse engine.
struct Vertex {
  Quadric error;     ///< The cost of moving it, given the best values at the new position.
  float weight = 0;  ///< How much of the original it stands for; initially about 1 on average.
  /// An estimate of how far the surface has moved here, as a fraction of the bounding-box diagonal.
  float drift = 0;
  VertexClass vertexClass = VertexClass::Interior;
  Mobility mobility = Mobility::Free;
  /// On a curved boundary where the domain is thin: kThinFraction over the local thickness,
  /// rounded. It is 0 elsewhere.
  std::uint8_t thinness = 0;
  /// It is on the rim of a baffle or a crack. The two sides may come to overlap there, so that an
  /// edge between two such vertices could exist on each.
  bool isOnRim = false;
};

/// Only a free vertex is removed, and never into a lower class. A locked vertex takes only interior
/// ones, since the link condition would need its whole star.
inline bool mayCollapseInto(const Vertex& kept, const Vertex& removed) {
  if (removed.mobility != Mobility::Free || removed.vertexClass > kept.vertexClass) return false;
  return kept.mobility == Mobility::Free ||
         (kept.mobility == Mobility::Locked && removed.vertexClass == VertexClass::Interior);
}

/// The domain is thin where its thickness is below this fraction of the bounding-box diagonal.
inline constexpr double kThinFraction = 0.02;

/// The best linear model of one steering channel around a vertex, in normalized values and
/// unit-frame lengths.
struct LinearFit {
  Vec3f gradient;
  float value = 0;
};

/// The cost of a collapse as a quadratic in t, the fraction along the edge at which the new vertex
/// lies.
struct EdgeCost {
  float square = 0;
  float linear = 0;  ///< Half the factor of t.
  float constant = 0;

  float operator()(float t) const { return (square * t + 2 * linear) * t + constant; }
};

/// The position, quadric and linear fits of each vertex in the edge-collapse engine.
///
/// The usual field quadric is a matrix over position and all values, which grows with the square of
/// the number of channels. Here the values are eliminated: one quadric in position and one linear
/// fit for each channel say the same, and grow only linearly. Merging two vertices adds their
/// quadrics, and the weighted squared difference between their fits.
///
/// Points are in the mesh's coordinates, while quadrics and fits measure steps in `frame`.
class VertexTable {
 public:
  VertexTable() = default;
  VertexTable(std::size_t count, std::size_t channels, const UnitFrame& frame)
      : points_(largeVector<Vec3>(count)),
        vertices_(largeVector<Vertex>(count)),
        fits_(largeVector<LinearFit>(count * channels)),
        channels_(channels),
        frame_(frame) {}

  std::span<Vec3> points() { return points_; }
  std::span<const Vec3> points() const { return points_; }
  std::size_t size() const { return vertices_.size(); }
  const UnitFrame& frame() const { return frame_; }
  Vertex& operator[](Index vertex) { return vertices_[vertex]; }
  const Vertex& operator[](Index vertex) const { return vertices_[vertex]; }

  /// A vertex's fits, one for each steering channel of a point array.
  std::span<LinearFit> fits(Index vertex) { return {fits_.data() + vertex * channels_, channels_}; }
  std::span<const LinearFit> fits(Index vertex) const {
    return {fits_.data() + vertex * channels_, channels_};
  }

  void prefetch(Index vertex) const {
    __builtin_prefetch(&points_[vertex]);
    __builtin_prefetch(&vertices_[vertex].error);
    __builtin_prefetch(&vertices_[vertex].mobility);
    __builtin_prefetch(fits(vertex).data());
  }

  void resize(std::size_t count) {
    points_.resize(count);
    vertices_.resize(count);
    fits_.resize(count * channels_);
  }

  /// A table of copies of the listed vertices, in that order.
  VertexTable subset(std::span<const Index> vertices) const;

  /// The cost of collapsing an edge, with t running from `from` to `to`. `valueWeight` is the
  /// weight of the squared difference between the two ends' fits.
  EdgeCost edgeCost(Index from, Index to, float valueWeight) const {
    const Quadric& p = vertices_[from].error;
    const Quadric& q = vertices_[to].error;
    const Vec3f edge = frame_.step(points_[from], points_[to]);
    const float bend = dot(q.times(edge), edge);
    const float slope = dot(q.b, edge);
    EdgeCost cost{dot(p.times(edge), edge) + bend, dot(p.b, edge) + slope - bend,
                  p.c + q.c + bend - 2 * slope};
    const LinearFit* f = fits(from).data();
    const LinearFit* g = fits(to).data();
    for (std::size_t i = 0; i < channels_; ++i) {
      const float rise = dot(g[i].gradient, edge);
      const float gap = f[i].value - g[i].value + rise;
      const float rate = dot(f[i].gradient, edge) - rise;
      cost.square += valueWeight * rate * rate;
      cost.linear += valueWeight * rate * gap;
      cost.constant += valueWeight * gap * gap;
    }
    return cost;
  }

  /// The `valueWeight` for a new vertex that takes the best values: the weighted mean of both ends'
  /// fits.
  float blendWeight(Index a, Index b) const {
    return vertices_[a].weight * vertices_[b].weight / (vertices_[a].weight + vertices_[b].weight);
  }

  /// The quadric of both vertices merged, with `position` as its origin.
  Quadric joined(Index a, Index b, const Vec3& position) const;

  /// Makes `kept` stand for both vertices, at `position`.
  void merge(Index kept, Index removed, const Vec3& position);

  /// Frees all but the points.
  void keepOnlyPoints() {
    vertices_ = std::vector<Vertex>();
    fits_ = std::vector<LinearFit>();
  }

 private:
  std::vector<Vec3> points_;  ///< Stored apart, since the validity checks read nothing else.
  std::vector<Vertex> vertices_;
  std::vector<LinearFit> fits_;
  std::size_t channels_ = 0;
  UnitFrame frame_;
};

}  // namespace tetrascope
