#include "Core/Simplify/Bounded/Cones.h"

#include "Core/Platform/Vectorize.h"
#include "Core/Simplify/Bounded/ErrorProbe.h"

namespace tetrascope {
namespace {

using Mask = Cones::Mask;

/// `size` is that of a box round all cones.
TETRASCOPE_VECTORIZED void makeFrames(Cones::Frames& __restrict frames,
                                      std::span<Cones::Slopes> slopes, std::size_t lanes, Vec3 apex,
                                      Vec3 size) {
  for (std::size_t i = 0; i < paddedToLanes(lanes); ++i) {
    const Vec3 a = frames.corners[0][i] - apex;
    const Vec3 b = frames.corners[1][i] - apex;
    const Vec3 c = frames.corners[2][i] - apex;
    const double inverse = 1 / dot(a, cross(b, c));
    const Vec3 first = inverse * cross(b, c);
    const Vec3 second = inverse * cross(c, a);
    const Vec3 third = inverse * cross(a, b);
    frames.gradients[0].set(i, first);
    frames.gradients[1].set(i, second);
    frames.gradients[2].set(i, third);
    frames.noise[i] =
        kCoordinateRounding * dot(absolute(first) + absolute(second) + absolute(third), size);
  }
  for (Cones::Slopes& own : slopes) {
    const double atApex = own.atApex;
    for (std::size_t i = 0; i < paddedToLanes(lanes); ++i)
      own.gradients.set(i, (own.atCorners[0][i] - atApex) * frames.gradients[0][i] +
                               (own.atCorners[1][i] - atApex) * frames.gradients[1][i] +
                               (own.atCorners[2][i] - atApex) * frames.gradients[2][i]);
  }
}

/// What the kernels below need to know of the cones and of a point.
struct Query {
  const Cones::Frames& frames;
  const Cones::Slopes* slopes;
  std::span<const Field> fields;
  std::size_t lanes;
  Vec3 offset;  ///< From the apex.
  const double* limits;
};

/// `valueOf(channel)` gives the value at the point.
template <class ValueOf>
[[gnu::always_inline]] inline Mask excessOf(const Query& query, ValueOf valueOf) {
  const std::size_t lanes = paddedToLanes(query.lanes);
  const Vec3 offset = query.offset;
  Mask excess = 0;
  for (std::size_t number = 0; number < query.fields.size(); ++number) {
    const Field& field = query.fields[number];
    const double limit = query.limits[number];
    if (field.endChannel == field.firstChannel + 1) {
      const Cones::Slopes& own = query.slopes[field.firstChannel];
      const double rise = valueOf(field.firstChannel) - own.atApex;
      for (std::size_t i = 0; i < lanes; ++i)
        excess |=
            query.frames.bits[i] & -Mask{std::abs(rise - dot(own.gradients[i], offset)) > limit};
      continue;
    }
    Cones::Column squares;
    std::fill_n(squares.begin(), lanes, 0.0);
    for (std::size_t channel = field.firstChannel; channel < field.endChannel; ++channel) {
      const Cones::Slopes& own = query.slopes[channel];
      const double rise = valueOf(channel) - own.atApex;
      for (std::size_t i = 0; i < lanes; ++i) {
        const double difference = rise - dot(own.gradients[i], offset);
        squares[i] += difference * difference;
      }
    }
    for (std::size_t i = 0; i < lanes; ++i)
      excess |= query.frames.bits[i] & -Mask{squares[i] > limit * limit};
  }
  return excess;
}

[[gnu::always_inline]] inline void findOutside(const Query& query, Cones::Sides& sides) {
  const Cones::Frames& frames = query.frames;
  const Vec3 offset = query.offset;
  Mask base = 0;
  Mask first = 0;
  Mask second = 0;
  Mask third = 0;
  for (std::size_t i = 0; i < paddedToLanes(query.lanes); ++i) {
    const double a = dot(frames.gradients[0][i], offset);
    const double b = dot(frames.gradients[1][i], offset);
    const double c = dot(frames.gradients[2][i], offset);
    base |= frames.bits[i] & -Mask{1 - a - b - c <= frames.noise[i]};
    first |= frames.bits[i] & -Mask{a <= frames.noise[i]};
    second |= frames.bits[i] & -Mask{b <= frames.noise[i]};
    third |= frames.bits[i] & -Mask{c <= frames.noise[i]};
  }
  sides.outside = {base, first, second, third};
}

[[gnu::always_inline]] inline Mask conesHolding(const Query& query) {
  const Cones::Frames& frames = query.frames;
  const Vec3 offset = query.offset;
  Mask inside = 0;
  for (std::size_t i = 0; i < paddedToLanes(query.lanes); ++i) {
    const double a = dot(frames.gradients[0][i], offset);
    const double b = dot(frames.gradients[1][i], offset);
    const double c = dot(frames.gradients[2][i], offset);
    inside |= frames.bits[i] & -Mask{std::min(std::min(a, b), std::min(c, 1 - a - b - c)) >=
                                     -2 * kBarycentricTolerance};
  }
  return inside;
}

/// `offset` is from the apex to the box's centre.
TETRASCOPE_VECTORIZED Mask conesNear(const Cones::Frames& frames, std::size_t lanes, Vec3 offset,
                                     Vec3 half) {
  Mask near = 0;
  for (std::size_t i = 0; i < paddedToLanes(lanes); ++i) {
    const auto highest = [&](const Vec3& gradient) {
      return dot(gradient, offset) + dot(absolute(gradient), half);
    };
    const Vec3 a = frames.gradients[0][i];
    const Vec3 b = frames.gradients[1][i];
    const Vec3 c = frames.gradients[2][i];
    const double depth =
        std::min(std::min(highest(a), highest(b)), std::min(highest(c), 1 + highest(-(a + b + c))));
    near |= frames.bits[i] & -Mask{depth >= -4 * kBarycentricTolerance};
  }
  return near;
}

}  // namespace

Cones::Cones(std::span<const Vec3> points, const FieldValues& values)
    : points_(points), values_(values), slopes_(values.channelCount()) {}

void Cones::setFaces(std::span<const Tri> faces) {
  faces_.assign(faces.begin(), faces.end());
  lanes_ = paddedToLanes(faces.size());
  box_ = {};
  for (std::size_t i = 0; i < faces.size(); ++i) {
    for (int corner = 0; corner < 3; ++corner) {
      frames_.corners[corner].set(i, points_[faces[i][corner]]);
      box_.add(points_[faces[i][corner]]);
    }
  }
  for (std::size_t channel = 0; channel < slopes_.size(); ++channel) {
    for (std::size_t i = 0; i < faces.size() && !values_.onCells(channel); ++i) {
      for (int corner = 0; corner < 3; ++corner)
        slopes_[channel].atCorners[corner][i] = values_.value(channel, faces[i][corner]);
    }
  }
}

void Cones::setApex(Index apex) {
  apex_ = apex;
  origin_ = points_[apex];
  all_ = 0;
  for (std::size_t i = 0; i < lanes_; ++i)
    all_ |= frames_.bits[i] = Mask{i < faces_.size() && !contains(faces_[i], apex)} << i;
  for (std::size_t channel = 0; channel < slopes_.size(); ++channel)
    slopes_[channel].atApex = values_.onCells(channel) ? 0 : values_.value(channel, apex);
  box_.add(origin_);
  makeFrames(frames_, slopes_, lanes_, origin_, box_.size());
}

bool Cones::areMeasurable() const {
  bool areAll = true;
  for (std::size_t i = 0; i < lanes_; ++i)
    areAll &= frames_.bits[i] == 0 || frames_.noise[i] < kMaxCoordinateNoise;
  return areAll;
}

TETRASCOPE_VECTORIZED void Cones::findSides(Index vertex, const double* limits,
                                            Sides& sides) const {
  const Query query{frames_, slopes_.data(), values_.fields(), lanes_, points_[vertex] - origin_,
                    limits};
  findOutside(query, sides);
  sides.excess =
      excessOf(query, [&](std::size_t channel) { return values_.value(channel, vertex); });
}

TETRASCOPE_VECTORIZED bool Cones::exceedAt(const Vec3& point, const double* row,
                                           const double* limits) const {
  const Query query{frames_, slopes_.data(), values_.fields(), lanes_, point - origin_, limits};
  const Mask holding = conesHolding(query);
  return holding != 0 &&
         (holding & excessOf(query, [&](std::size_t channel) { return row[channel]; })) != 0;
}

bool Cones::mayMeet(const Box& box) const {
  return box.intersects(box_) &&
         conesNear(frames_, lanes_, box.centre() - origin_, 0.5 * box.size()) != 0;
}

}  // namespace tetrascope
