#pragma once

#include <array>
#include <span>
#include <vector>

/// Hot air that rises from a wandering source, in a unit cube of still, cold air. It solves the
/// Boussinesq equations by Chorin's projection method. Each rank has a slab of a regular grid, and
/// shares its first and last layer of points with its neighbours.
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
  std::span<float> temperatures() { return ownPart(temperature_); }
  std::span<float> pressures() { return ownPart(pressure_); }
  std::span<float> velocities(int axis) { return ownPart(velocity_[axis]); }

 private:
  using Field = std::vector<float>;  ///< With one more layer on either side.

  std::span<float> ownPart(Field& field) const {
    return std::span(field).subspan(strides_[2], field.size() - 2 * strides_[2]);
  }

  /// Calls `visit(at, index)` for this rank's points that are not on the cube's faces.
  template <class Visit>
  void forEachInnerPoint(Visit visit) const;

  void exchangeLayers(Field& field) const;
  Field transported(const Field& field, float duration) const;
  void project(float duration);
  void advance(float duration);

  int side_;
  float spacing_;
  std::array<std::size_t, 3> strides_;
  int firstLayer_;
  int lastLayer_;
  int below_;
  int above_;
  double time_ = 0;
  Field temperature_;
  Field pressure_;
  std::array<Field, 3> velocity_;
};
