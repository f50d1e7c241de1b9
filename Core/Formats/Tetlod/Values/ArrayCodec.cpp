#include "Core/Formats/Tetlod/Values/ArrayCodec.h"

#include "Core/Base/Parallel.h"
#include "Core/Formats/Tetlod/Block.h"
#include "Core/Formats/Tetlod/Values/LinearPredictor.h"
#include "Core/Formats/Tetlod/Values/Quantizer.h"
#include "Core/Formats/Tetlod/Values/Residuals.h"
#include "Core/Mesh/ScalarTypes.h"

namespace tetrascope {
namespace {

/// Stands in for a Quantizer::Kind before a column of plain values, which is left to zstd.
constexpr std::uint8_t kPlainColumn = 0;

/// A smaller array does not pay for weights and tables.
constexpr std::size_t kLeastToPredict = 64;

/// One component of an array, whose numbers have the type T.
template <class T>
std::vector<T> columnOf(const Array& array, int component) {
  std::vector<T> column(array.size());
  for (std::size_t i = 0; i < column.size(); ++i)
    std::memcpy(&column[i], &array.bytes[(i * array.components + component) * sizeof(T)],
                sizeof(T));
  return column;
}

template <class T>
void setColumn(Array& array, int component, const std::vector<T>& column) {
  for (std::size_t i = 0; i < column.size(); ++i)
    std::memcpy(&array.bytes[(i * array.components + component) * sizeof(T)], &column[i],
                sizeof(T));
}

/// A value as predictions see it.
template <class T>
double realOf(T value) {
  const auto real = static_cast<double>(value);
  return std::isfinite(real) ? real : 0;
}

template <class T>
std::vector<double> realsOf(const Array* array, int component) {
  std::vector<double> reals;
  if (array == nullptr) return reals;
  reals.reserve(array->size());
  for (const T value : columnOf<T>(*array, component)) reals.push_back(realOf(value));
  return reals;
}

/// Calls `codeAt(item, predictedCode, context, token)` for each item in order. It must set the
/// token, and `reals[item]` if that is not yet known.
template <class T, class CodeAt>
void forEachPrediction(const Quantizer& quantizer, const LinearPredictor& predictor,
                       const Stencils& stencils, std::span<const double> reals,
                       std::span<const double> previous, CodeAt codeAt) {
  std::vector<std::uint8_t> tokens(reals.size());
  Stencils::Stencil stencil{};
  if (!reals.empty()) codeAt(0, 0, kContextCount - 1, tokens[0]);
  for (Index item = 1; item < reals.size(); ++item) {
    const std::size_t kind = stencils.fill(item, stencil);
    codeAt(item, quantizer.codeOf<T>(predictor(item, stencil, kind, reals.data(), previous.data())),
           contextOf(tokens[stencil[0]], tokens[stencil[1]], tokens[stencil[2]]), tokens[item]);
  }
}

template <class Stream, class QuantizerType>
void layOutLattice(Stream& stream, QuantizerType& quantizer) {
  if (quantizer.kind != Quantizer::Kind::Exact)
    stream(quantizer.step, quantizer.range.low, quantizer.range.high);
}

/// Replaces each code by its residual, and writes them.
template <class T>
Bytes encodeColumn(const Quantizer& quantizer, std::vector<std::uint64_t> codes,
                   const Stencils& stencils, std::span<const double> previous) {
  std::vector<double> reals(codes.size());
  for (std::size_t i = 0; i < codes.size(); ++i)
    reals[i] = realOf(quantizer.valueOf<T>(static_cast<std::int64_t>(codes[i])));
  const double noise =
      quantizer.kind == Quantizer::Kind::Linear ? quantizer.step : double{std::is_integral_v<T>};
  const LinearPredictor predictor(stencils, reals, previous, noise);
  std::vector<std::uint8_t> contexts(codes.size());
  forEachPrediction<T>(
      quantizer, predictor, stencils, reals, previous,
      [&](Index item, std::uint64_t predicted, std::uint8_t context, std::uint8_t& token) {
        codes[item] = zigzag(codes[item] - predicted);
        token = tokenOf(codes[item]);
        contexts[item] = context;
      });
  ByteWriter writer;
  writer(quantizer.kind);
  layOutLattice(writer, quantizer);
  predictor.write(writer);
  encodeResiduals(codes, contexts, writer);
  return std::move(writer).release();
}

template <class T>
Bytes plainColumn(std::span<const T> values) {
  ByteWriter writer;
  writer(kPlainColumn);
  writer.raw(std::as_bytes(values));
  return std::move(writer).release();
}

/// Values that repeat, as labels and the coordinates of grids do, are better left to zstd.
template <class T>
Bytes encodeExactColumn(const std::vector<T>& values, const Stencils& stencils,
                        std::span<const double> previous) {
  constexpr std::size_t kTrialSize = 1 << 15;
  if (values.size() < kLeastToPredict) return plainColumn<T>(values);
  const std::size_t tried = std::min(values.size(), kTrialSize);
  Bytes trial = plainColumn(std::span(values).subspan((values.size() - tried) / 2, tried));
  const std::size_t plainSize = pack(trial).size * values.size() / tried;
  std::vector<std::uint64_t> codes(values.size());
  std::ranges::transform(values, codes.begin(), Quantizer::exactCode<T>);
  Bytes predicted = encodeColumn<T>({}, std::move(codes), stencils, previous);
  return predicted.size() < plainSize ? std::move(predicted) : plainColumn<T>(values);
}

template <class T>
std::vector<T> decodeColumn(ByteReader reader, std::size_t count, const Stencils& stencils,
                            std::span<const double> previous) {
  std::uint8_t kind = 0;
  reader(kind);
  std::vector<T> values(count);
  if (kind == kPlainColumn) {
    reader.raw(std::as_writable_bytes(std::span(values)));
    return values;
  }
  Quantizer quantizer{static_cast<Quantizer::Kind>(kind)};
  layOutLattice(reader, quantizer);
  if (quantizer.kind > Quantizer::Kind::Logarithmic || !std::isnormal(quantizer.step) ||
      (quantizer.kind != Quantizer::Kind::Exact &&
       !std::isfinite(quantizer.range.low - quantizer.range.high)))
    throw Error("it is damaged: an array has an impossible quantization");
  const LinearPredictor predictor(reader, !previous.empty());
  ResidualDecoder residuals(reader);
  std::vector<double> reals(count);
  forEachPrediction<T>(
      quantizer, predictor, stencils, reals, previous,
      [&](Index item, std::uint64_t predicted, std::uint8_t context, std::uint8_t& token) {
        const std::uint64_t code = predicted + unzigzag(residuals.next(context, token));
        reals[item] = realOf(values[item] = quantizer.valueOf<T>(static_cast<std::int64_t>(code)));
      });
  return values;
}

/// The quantizers of the components, or none if the array had better be exact.
std::vector<Quantizer> quantizersFor(const Array& array, const Tolerance& tolerance) {
  constexpr double kRoomForRounding = 0.999;
  constexpr double kLargestFraction = 0.25;
  if (!(tolerance.amount > 0) || array.size() < kLeastToPredict ||
      (tolerance.isRelative && array.isInteger()))
    return {};
  const double each = tolerance.amount / std::sqrt(array.components);
  double step = array.isInteger() ? 2 * std::floor(each) + 1 : 2 * kRoomForRounding * each;
  if (tolerance.isRelative)
    step = std::floor(kRoomForRounding * std::min(tolerance.amount, kLargestFraction) * 0x1p53);
  if (!std::isnormal(step) || (array.isInteger() && step == 1)) return {};
  std::vector<Quantizer> quantizers;
  for (const Range& range : tolerance.ranges) {
    if (array.isInteger() && std::max(-range.low, range.high) > 0x1p52) return {};
    if (!range.empty() && !std::isfinite(range.width())) return {};
    quantizers.push_back(
        {tolerance.isRelative ? Quantizer::Kind::Logarithmic : Quantizer::Kind::Linear, step,
         range.empty() ? Range{0, 0} : range});
  }
  return quantizers;
}

/// An array's codes, and the tuples that they do not hold well enough.
struct Quantized {
  std::vector<std::vector<std::uint64_t>> codes;  ///< By component.
  std::vector<Index> exceptions;
  std::size_t roundingFailures = 0;  ///< The exceptions that are no fill or non-finite values.
  EncodedArray result;
};

template <class T>
Quantized quantize(const Array& array, std::span<const Quantizer> quantizers,
                   const Tolerance& tolerance) {
  Quantized quantized{
      {quantizers.size(), std::vector<std::uint64_t>(array.size())}, {}, 0, {{}, array}};
  constexpr std::int64_t kLargestOrdinaryCode = std::int64_t{1} << 51;
  const double each = tolerance.amount / std::sqrt(array.components);
  double largest = 0;
  std::vector<T> tuple(quantizers.size());
  for (Index item = 0, count = static_cast<Index>(array.size()); item < count; ++item) {
    std::byte* stored = &quantized.result.decoded.bytes[item * tuple.size() * sizeof(T)];
    std::memcpy(tuple.data(), stored, tuple.size() * sizeof(T));
    double error = 0;
    bool fits = true;
    bool isOrdinary = true;
    for (std::size_t i = 0; i < tuple.size(); ++i) {
      const auto value = static_cast<double>(tuple[i]);
      const std::int64_t code = quantizers[i].codeOf<T>(value);
      quantized.codes[i][item] = code;
      tuple[i] = quantizers[i].valueOf<T>(code);
      const double miss = std::abs(static_cast<double>(tuple[i]) - value);
      fits &= miss <= (tolerance.isRelative ? tolerance.amount * std::abs(value) : each) &&
              std::isfinite(value);
      isOrdinary &= std::isfinite(value) && std::abs(code) < kLargestOrdinaryCode;
      error += miss * miss;
    }
    if (fits && isOrdinary && std::isfinite(error)) {
      std::memcpy(stored, tuple.data(), tuple.size() * sizeof(T));
      largest = std::max(largest, error);
      continue;
    }
    quantized.exceptions.push_back(item);
    quantized.roundingFailures += std::size_t{isOrdinary};
    // The last code is cheap to store, and does not disturb the neighbours' predictions.
    for (auto& codes : quantized.codes)
      codes[item] = isOrdinary ? codes[item] : (item > 0 ? codes[item - 1] : 0);
  }
  quantized.result.largestError = std::sqrt(largest);
  return quantized;
}

template <class T>
EncodedArray encodeAs(Array array, const Tolerance& tolerance, const Stencils& stencils,
                      const Array* previous) {
  // If more tuples than one in so many fail, the tolerance is too near to the type's own precision.
  constexpr std::size_t kMaxFailuresOneIn = 50;
  std::vector<Quantizer> quantizers = quantizersFor(array, tolerance);
  Quantized quantized =
      quantizers.empty() ? Quantized() : quantize<T>(array, quantizers, tolerance);
  if (quantizers.empty() || quantized.roundingFailures > array.size() / kMaxFailuresOneIn) {
    quantizers.clear();
    quantized = {{}, {}, 0, {{}, std::move(array)}};
  }
  const Array& decoded = quantized.result.decoded;
  std::vector<Bytes> columns(decoded.components);
  parallelTasks(columns.size(), [&](std::size_t i) {
    const std::vector<double> before = realsOf<T>(previous, static_cast<int>(i));
    columns[i] =
        quantizers.empty()
            ? encodeExactColumn(columnOf<T>(decoded, static_cast<int>(i)), stencils, before)
            : encodeColumn<T>(quantizers[i], std::move(quantized.codes[i]), stencils, before);
  });
  ByteWriter writer;
  for (const Bytes& column : columns) writer.block(column);
  writer.varint(static_cast<Index>(quantized.exceptions.size()));
  Index last = 0;
  for (const Index item : quantized.exceptions) writer.varint(item - std::exchange(last, item));
  writer.raw(decoded.gather(quantized.exceptions).bytes);
  quantized.result.bytes = std::move(writer).release();
  return std::move(quantized.result);
}

}  // namespace

EncodedArray encodeArray(Array array, const Tolerance& tolerance, const Stencils& stencils,
                         const Array* previous) {
  return withScalarType(array.type, [&]<class T>(T /*tag*/) {
    return encodeAs<T>(std::move(array), tolerance, stencils, previous);
  });
}

Array decodeArray(std::span<const std::byte> bytes, const ArrayInfo& info, std::size_t tuples,
                  const Stencils& stencils, const Array* previous) {
  ByteReader reader(bytes);
  std::vector<ByteReader> columns;
  for (int component = 0; component < info.components; ++component) {
    std::uint64_t size = 0;
    reader(size);
    columns.emplace_back(reader.take(size));
  }
  Array array(info, tuples);
  withScalarType(info.type, [&]<class T>(T /*tag*/) {
    parallelTasks(columns.size(), [&](std::size_t i) {
      const auto component = static_cast<int>(i);
      setColumn(array, component,
                decodeColumn<T>(columns[i], tuples, stencils, realsOf<T>(previous, component)));
    });
  });
  std::vector<std::size_t> exceptions;
  for (Index left = reader.varint(); left > 0; --left)
    exceptions.push_back((exceptions.empty() ? 0 : exceptions.back()) + reader.varint());
  for (const std::size_t item : exceptions) {
    if (item >= tuples) throw Error("it is damaged: an array has a value beyond its end");
    reader.raw(std::span(array.bytes).subspan(item * info.tupleBytes(), info.tupleBytes()));
  }
  return array;
}

}  // namespace tetrascope
