#pragma once

#include <array>
#include <span>
#include <vector>

#include "Core/Error/ErrorLimits.h"
#include "Core/Simplify/Planar/Planes.h"
#include "Core/Simplify/Planar/Triangulation.h"

namespace tetrascope {

/// The original points, with their values scaled so that each field's error limit is 1.
struct PlanarData {
  std::span<const Vec3> points;
  const Planes* planes;
  double rounding;  ///< The coordinates' rounding error, in the mesh's units.
  std::vector<Field> fields;
  std::size_t channels;
  std::vector<double> values;  ///< By point and channel.
  /// By point and field: a factor on its error, for limits that follow the value. It is empty if
  /// none does.
  std::vector<double> strictness{};
};

/// The polygon that removing a vertex leaves, and the original points within it, its samples. It
/// searches for a triangulation that keeps every sample within the error limits: by ear clipping
/// with two greedy rules, and then exhaustively. Errors are squared, so that their limit is 1 too.
class Hole {
 public:
  /// A triangle, as ascending indices of the polygon's corners.
  using Ear = std::array<std::size_t, 3>;

  struct Sample {
    Vec2 position;  ///< In the plane, relative to the removed vertex.
    const double* values;
    Index point;
    Index ear = 0;     ///< The triangle that holds it. `confirm` sets this and `above`.
    double above = 0;  ///< The error. For a single channel it is signed, and not squared.
  };

  explicit Hole(const PlanarData& data) : data_(data) {}

  /// Starts a hole without samples. `polygon` runs counter-clockwise around the vertex `centre`.
  void open(std::span<const Index> polygon, Index centre);

  /// Whether the centre lies on the edge from the last corner to the first. Only then does removing
  /// a vertex on a boundary or an interface keep its shape.
  bool closesOverCentre() const;

  void addSample(Index point) { samples_.push_back(sampleOf(point)); }
  const std::vector<Sample>& samples() const { return samples_; }

  /// Searches for a triangulation that keeps the samples added so far within the limits.
  bool fill();

  /// Call this after `fill` and after adding the remaining samples. It locates every sample, and
  /// searches again while some exceed the limits. Only each triangle's worst joins the search,
  /// which keeps it short in a hole of many points. Returns false if no triangulation fits.
  bool confirm();

  const std::vector<Ear>& ears() const { return ears_; }

 private:
  /// Which ear is clipped first (Schikore and Bajaj 1995, 3.4): the one whose new edge is nearest
  /// to the old edges' values, or the one with the least error at the samples.
  enum class Rule { LeastIntroducedError, LeastError };
  static constexpr std::size_t kMaxCorners = Triangulation::kMaxWedges + 1;
  struct Frame;

  Sample sampleOf(Index point) const {
    return {plane_->flatten(data_.points[point] - origin_),
            data_.values.data() + point * data_.channels, point};
  }
  template <class Difference>
  double errorOf(Index point, Difference difference) const;
  double errorOfEar(std::size_t a, std::size_t b, std::size_t c);
  double introducedError(std::size_t from, std::size_t to) const;
  bool search();
  bool clipEars(Rule rule);
  bool searchAll();
  void locateSamples(std::span<std::size_t> worstOfEar);

  const PlanarData& data_;
  const Plane* plane_ = nullptr;
  Vec3 origin_;
  const double* centreValues_ = nullptr;
  Index centre_ = 0;
  std::vector<Sample> corners_;
  std::vector<Sample> samples_;
  std::size_t searched_ = 0;  ///< The first this many samples take part in the search.
  /// A cache of each possible ear's error; negative if not yet known.
  std::vector<double> earErrors_;
  std::vector<Ear> ears_;
};

}  // namespace tetrascope
