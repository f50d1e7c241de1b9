#pragma once

#include <array>
#include <vector>

/// Heat that rises from a wandering source and swirls, in the unit cube. Each rank has a slab of a
/// regular grid, and shares its first and last layer of points with its neighbours.
class Plume {
 public:
  /// The cube has `side` cells along each edge, which must be no fewer than the ranks.
  explicit Plume(int side);

  /// Advances by a fiftieth of a unit of time.
  void step();

  double time() const { return time_; }
  int side() const { return side_; }

  /// The least and greatest x, y and z of this rank's points, as numbers in the whole grid.
  std::array<int, 6> extent() const { return {0, side_, 0, side_, firstLayer_, lastLayer_}; }

  /// At those points, x first.
  float* temperatures() { return &values_[layerSize()]; }
  std::size_t pointCount() const { return layerSize() * (lastLayer_ - firstLayer_ + 1); }

 private:
  std::size_t layerSize() const { return std::size_t{1} * (side_ + 1) * (side_ + 1); }
  void exchangeLayers();
  void advance(float duration);

  int side_;
  int firstLayer_;
  int lastLayer_;
  int below_;
  int above_;
  double time_ = 0;
  std::vector<float> values_;  ///< With one more layer on either side.
  std::vector<float> next_;
};
