#pragma once

#include <array>
#include <span>
#include <vector>

#include "Core/Error/ErrorLimits.h"
#include "Core/Simplify/Planar/Planes.h"
#include "Core/Simplify/Planar/Triangulation.h"

namespace tetrascope {

/// The original points, with values scaled so that each field's limit is 1.
struct PlanarData {
  std::span<const Vec3> points;
  const Planes* planes;
  double rounding;
  std::vector<Field> fields;
  std::size_t channels;
  std::vector<double> values;  ///< By point and channel.
};

/// A polygon that a vertex leaves, and the original points within it. Errors are squared.
class Hole {
 public:
  using Ear = std::array<std::size_t, 3>;  ///< Ascending numbers of the polygon's corners.

  struct Sample {
    Vec2 place;
    const double* values;
    Index point;
    Index ear = 0;     ///< These two are set by `confirm`.
    double above = 0;  ///< The error, which for a single channel has a sign, and is not squared.
  };

  explicit Hole(const PlanarData& data) : data_(data) {}

  /// `polygon` runs counter-clockwise round `centre`.
  void open(std::span<const Index> polygon, Index centre);

  /// Whether the centre lies on the edge from the last corner to the first.
  bool closesOverCentre() const;

  void addSample(Index point) { samples_.push_back(sampleOf(point)); }
  const std::vector<Sample>& samples() const { return samples_; }

  /// Looks for triangles that keep the samples so far within the limits.
  bool fill();

  /// After `fill` and more samples: finds each one's triangle, and fills anew while some are too
  /// far off. Only those join the search, which keeps it short in a hole of many points.
  bool confirm();

  const std::vector<Ear>& ears() const { return ears_; }

 private:
  /// Schikore and Bajaj 1995, 3.4.
  enum class Rule { LeastIntroducedError, LeastError };
  static constexpr std::size_t kMaxCorners = Triangulation::kMaxWedges + 1;
  struct Frame;

  Sample sampleOf(Index point) const {
    return {plane_->flatten(data_.points[point] - origin_),
            data_.values.data() + point * data_.channels, point};
  }
  template <class Difference>
  double errorOf(Difference difference) const;
  double errorOfEar(std::size_t a, std::size_t b, std::size_t c);
  double introducedError(std::size_t from, std::size_t to) const;
  bool search();
  bool clipEars(Rule rule);
  bool searchAll();
  void place(std::span<std::size_t> worstOfEar);

  const PlanarData& data_;
  const Plane* plane_ = nullptr;
  Vec3 origin_;
  const double* centreValues_ = nullptr;
  std::vector<Sample> corners_;
  std::vector<Sample> samples_;
  std::size_t searched_ = 0;   ///< So many of the samples come first, and count in the search.
  std::vector<double> known_;  ///< Each possible ear's error, or negative.
  std::vector<Ear> ears_;
};

}  // namespace tetrascope
