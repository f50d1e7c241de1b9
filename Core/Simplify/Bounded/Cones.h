#pragma once

#include "Core/Geometry/VectorColumns.h"
#include "Core/Simplify/Bounded/FieldValues.h"

namespace tetrascope {

/// Tetrahedra that join one apex to some faces, as a collapse or a flip makes them, with their
/// linear fields. They are stored as a structure of arrays, so that a point is tested against all
/// at once. The faces are gathered once, and can then be tried with one apex after another.
class Cones {
 public:
  /// One bit for each face.
  using Mask = std::uint64_t;
  static constexpr std::size_t kMaxFaces = 64;

  /// Where a point lies, relative to each cone.
  struct Sides {
    std::array<Mask, 4> outside;  ///< By face of the cone: the point is on it, or beyond it.
    Mask excess;  ///< The cone's field, extended to the point, misses the value there by more than
                  ///< the limit.
  };

  /// Both arguments must outlive this object. `values` are at the `points`.
  Cones(std::span<const Vec3> points, const FieldValues& values);

  /// There may be at most kMaxFaces.
  void setFaces(std::span<const Tri> faces);

  /// A face that has the apex as a vertex makes no cone.
  void setApex(Index apex);

  Index apex() const { return apex_; }
  Mask all() const { return all_; }
  Tet tet(std::size_t cone) const {
    return {apex_, faces_[cone][0], faces_[cone][1], faces_[cone][2]};
  }

  /// Whether no cone is too thin to be measured.
  bool areMeasurable() const;

  /// `limits` has each field's limit. The fields must all be on the points.
  void findSides(Index vertex, const double* limits, Sides& sides) const;

  /// Whether a cone holds the point, up to rounding, and exceeds a limit there. `row` has each
  /// channel's value at the point. Cell arrays never exceed theirs.
  bool exceedAt(const Vec3& point, const double* row, const double* limits) const;

  /// False if the box is apart from all cones.
  bool mayMeet(const Box& box) const;

  /// A point's barycentric coordinates in one cone, each raised by its rounding error.
  Weights weightsIn(std::size_t cone, const Vec3& point) const {
    const Vec3 offset = point - origin_;
    const double a = dot(frames_.gradients[0][cone], offset);
    const double b = dot(frames_.gradients[1][cone], offset);
    const double c = dot(frames_.gradients[2][cone], offset);
    const double noise = frames_.noise[cone];
    return {1 - a - b - c + noise, a + noise, b + noise, c + noise};
  }

  /// The difference between one cone's field, extended to a vertex, and the value there.
  double errorAt(std::size_t cone, const Field& field, Index vertex) const {
    const Vec3 offset = points_[vertex] - origin_;
    const auto differenceIn = [&](std::size_t channel) {
      return values_.value(channel, vertex) - slopes_[channel].atApex -
             dot(slopes_[channel].gradients[cone], offset);
    };
    if (field.endChannel == field.firstChannel + 1)
      return std::abs(differenceIn(field.firstChannel));
    double sum = 0;
    for (std::size_t channel = field.firstChannel; channel < field.endChannel; ++channel)
      sum += std::pow(differenceIn(channel), 2);
    return std::sqrt(sum);
  }

  using Column = std::array<double, kMaxFaces>;
  using Columns = VectorColumns<kMaxFaces>;
  struct Frames {
    std::array<Columns, 3> corners;
    std::array<Columns, 3> gradients;  ///< Of the barycentric coordinates of those corners.
    Column noise;                      ///< The rounding error of the coordinates.
    std::array<Mask, kMaxFaces> bits;  ///< Each cone's bit, or 0 where there is none.
  };
  struct Slopes {
    std::array<Column, 3> atCorners;
    Columns gradients;
    double atApex;
  };

 private:
  std::span<const Vec3> points_;
  const FieldValues& values_;
  std::vector<Tri> faces_;
  std::size_t lanes_ = 0;  ///< The number of faces, padded for SIMD.
  Box box_;
  Index apex_ = kNone;
  Vec3 origin_;
  Mask all_ = 0;
  Frames frames_{};
  std::vector<Slopes> slopes_;  ///< By channel.
};

}  // namespace tetrascope
