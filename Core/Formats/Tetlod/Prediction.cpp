#include "Core/Formats/Tetlod/Prediction.h"

#include <tuple>

#include "Core/Formats/Tetlod/Zigzag.h"
#include "Core/Mesh/ScalarTypes.h"

namespace tetrascope {
namespace {

/// Each rule gives weights to the differences from a stencil's first vertex to its other three. All
/// but the last two are exact for some neighbours in a lattice whose cubes are split into five or
/// six tetrahedra.
constexpr std::array<Vec3, 13> kRules{{{1, -1, 0},
                                       {1, 1, 0},
                                       {-1, 1, 0},
                                       {0, 0, -1},
                                       {2, 0, -1},
                                       {0, 2, -1},
                                       {1, 0, -1},
                                       {1, 1, -1},
                                       {0, 1, -1},
                                       {1, 1, -2},
                                       {0.5, 0.5, -0.5},
                                       {0.625, 0.625, -0.875},
                                       {0.375, 0.375, -0.125}}};
constexpr Vec3 kMean{0.3125, 0.3125, 0};

template <class Value>
Value blend(const Vec3& rule, const Value& a, const Value& b, const Value& c, const Value& d) {
  return a + rule.x * (b - a) + rule.y * (c - a) + rule.z * (d - a);
}

template <class T>
using BitsOf = std::conditional_t<sizeof(T) <= 2,
                                  std::conditional_t<sizeof(T) == 1, std::uint8_t, std::uint16_t>,
                                  std::conditional_t<sizeof(T) == 4, std::uint32_t, std::uint64_t>>;

/// The difference of the bit patterns in zigzag code: 0, -1, 1, -2, ... become 0, 1, 2, 3, ...
template <class T>
BitsOf<T> residual(T value, T guess) {
  return zigzag<BitsOf<T>>(std::bit_cast<BitsOf<T>>(value) - std::bit_cast<BitsOf<T>>(guess));
}

/// The inverse of `residual`.
template <class T>
T corrected(T guess, BitsOf<T> code) {
  return std::bit_cast<T>(static_cast<BitsOf<T>>(std::bit_cast<BitsOf<T>>(guess) + unzigzag(code)));
}

/// Converts a prediction to T, or returns `fallback` if T cannot hold it.
template <class T>
T narrowed(double value, T fallback) {
  if constexpr (std::is_integral_v<T>) value = std::floor(value + 0.5);
  const bool fits = value >= static_cast<double>(std::numeric_limits<T>::lowest()) &&
                    value < static_cast<double>(std::numeric_limits<T>::max());
  return fits ? static_cast<T>(value) : fallback;
}

static_assert(sizeof(Vec3) == 24 && sizeof(Vec3f) == 12);

ArrayInfo positionInfo(bool singlePrecision) {
  return {"", Association::Points, singlePrecision ? ScalarType::Float32 : ScalarType::Float64, 3};
}

template <class To, class From>
std::vector<Vector<To>> converted(const std::vector<Vector<From>>& points) {
  std::vector<Vector<To>> result(points.size());
  std::ranges::transform(points, result.begin(), &Vector<From>::template as<To>);
  return result;
}

void require(bool sound) {
  if (!sound) throw Error("it is damaged: a patch has an unknown prediction");
}

}  // namespace

Predictor::Predictor(const Traversal& traversal, std::span<const Vec3> points)
    : traversal_(traversal), rules_(points.size()) {
  for (std::size_t point = 1; point < points.size(); ++point) {
    const auto [a, b, c, d] = traversal.stencils[point];
    double least = kInfinity;
    for (std::size_t rule = 0; rule < kRules.size(); ++rule) {
      const double miss = squaredLength(
          blend(kRules[rule], points[a], points[b], points[c], points[d]) - points[point]);
      if (miss < least) std::tie(least, rules_[point]) = std::pair{miss, rule};
    }
  }
}

Predictor::Predictor(const Traversal& traversal, ByteReader& reader)
    : traversal_(traversal), rules_(traversal.stencils.size()) {
  reader.raw(std::as_writable_bytes(std::span(rules_)));
  require(std::ranges::max(rules_) < kRules.size());
}

void Predictor::write(ByteWriter& writer) const { writer.raw(std::as_bytes(std::span(rules_))); }

template <class T, class Visit>
void Predictor::forEachGuess(Association association, Mode mode, std::span<const T> values,
                             Visit visit) const {
  visit(0, T{});
  for (std::size_t i = 1; i < values.size(); ++i) {
    if (association == Association::Cells) {
      visit(i, values[traversal_.parents[i]]);
      continue;
    }
    const auto [a, b, c, d] = traversal_.stencils[i];
    if (mode == Mode::Copy) {
      visit(i, values[a]);
      continue;
    }
    const Vec3& rule = mode == Mode::Mean ? kMean : kRules[rules_[i]];
    visit(i, narrowed(blend<double>(rule, values[a], values[b], values[c], values[d]), values[a]));
  }
}

// Each component is stored as its mode, then the lowest byte of every residual, then the next byte
// of every residual, and so on.
void Predictor::encode(const Array& array, ByteWriter& writer) const {
  withScalarType(array.type, [&]<class T>(T /*tag*/) {
    std::vector<T> values(array.size());
    Bytes planes(values.size() * sizeof(T));
    for (int component = 0; component < array.components; ++component) {
      for (std::size_t i = 0; i < values.size(); ++i)
        std::memcpy(&values[i], &array.bytes[(i * array.components + component) * sizeof(T)],
                    sizeof(T));
      const auto bitsNeeded = [&](Mode mode) {
        std::size_t bits = 0;
        forEachGuess<T>(array.association, mode, values, [&](std::size_t i, T guess) {
          bits += std::bit_width(residual(values[i], guess));
        });
        return bits;
      };
      constexpr std::array kModes{Mode::Copy, Mode::Mean, Mode::Rule};
      std::array<std::size_t, 3> costs{};
      std::ranges::transform(kModes, costs.begin(), bitsNeeded);
      const Mode mode = kModes[std::ranges::min_element(costs) - costs.begin()];
      forEachGuess<T>(array.association, mode, values, [&](std::size_t i, T guess) {
        const std::uint64_t code = residual(values[i], guess);
        for (std::size_t byte = 0; byte < sizeof(T); ++byte)
          planes[byte * values.size() + i] = static_cast<std::byte>(code >> 8 * byte);
      });
      writer(mode);
      writer.raw(planes);
    }
  });
}

Array Predictor::decode(const ArrayInfo& info, ByteReader& reader) const {
  const std::size_t count =
      info.association == Association::Points ? rules_.size() : traversal_.parents.size();
  reader.expect(count * info.tupleBytes());
  Array array(info, count);
  withScalarType(array.type, [&]<class T>(T /*tag*/) {
    std::vector<T> values(count);
    for (int component = 0; component < info.components; ++component) {
      Mode mode{};
      reader(mode);
      require(mode <= Mode::Rule);
      const auto planes = reader.take(count * sizeof(T));
      forEachGuess<T>(info.association, mode, values, [&](std::size_t i, T guess) {
        std::uint64_t code = 0;
        for (std::size_t byte = 0; byte < sizeof(T); ++byte)
          code |= std::to_integer<std::uint64_t>(planes[byte * count + i]) << 8 * byte;
        values[i] = corrected(guess, static_cast<BitsOf<T>>(code));
        std::memcpy(&array.bytes[(i * info.components + component) * sizeof(T)], &values[i],
                    sizeof(T));
      });
    }
  });
  return array;
}

void Predictor::encodePositions(const std::vector<Vec3>& points, bool singlePrecision,
                                ByteWriter& writer) const {
  const ArrayInfo info = positionInfo(singlePrecision);
  encode(singlePrecision ? arrayOf(info, converted<float>(points)) : arrayOf(info, points), writer);
}

std::vector<Vec3> Predictor::decodePositions(bool singlePrecision, ByteReader& reader) const {
  const Array positions = decode(positionInfo(singlePrecision), reader);
  auto points =
      singlePrecision ? converted<double>(tuplesOf<Vec3f>(positions)) : tuplesOf<Vec3>(positions);
  if (!std::ranges::all_of(points, [](const Vec3& p) { return isFinite(p); }))
    throw Error("it is damaged: it has a point that cannot be");
  return points;
}

}  // namespace tetrascope
