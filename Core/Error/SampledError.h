#pragma once

#include <cmath>

#include "Core/Error/Correspondence.h"

namespace tetrascope {

/// The error at one sample, as every part of the library measures it: the Euclidean length of the
/// difference between two tuples. `original` and `approximate` return a tuple's given component.
template <class Original, class Approximate>
double tupleError(int components, Original original, Approximate approximate) {
  double sum = 0;
  for (int component = 0; component < components; ++component) {
    const double difference = original(component) - approximate(component);
    sum += difference * difference;
  }
  return std::sqrt(sum);
}

/// Corrects `value`, which was interpolated from a cell's corner `values`, if it differs from
/// `truth` only by as much as the weights' rounding can cause. Beside a fill value of 1e20 that is
/// a lot. Weights that are zero within rounding then count as zero, and the heaviest corner is the
/// base of the sum.
double withoutWeightNoise(double value, double truth, const Weights& weights,
                          std::span<const double> values);

/// Accumulates the errors of one array at sample points. It is an estimate, not a bound.
struct SampledError {
  double largest = 0;
  double sumOfSquares = 0;
  std::uint64_t samples = 0;

  /// Adds one sample. Ignores NaN and infinite errors, which arise where there is no value to
  /// compare.
  void add(double error) {
    if (std::isfinite(error)) add({error, error * error, 1});
  }
  void add(const SampledError& other) {
    largest = std::max(largest, other.largest);
    sumOfSquares += other.sumOfSquares;
    samples += other.samples;
  }
  double rms() const {
    return samples == 0 ? 0 : std::sqrt(sumOfSquares / static_cast<double>(samples));
  }
};

/// Estimates the error of two successive approximations, as if their errors were independent: they
/// add in quadrature. The result counts as `samples` samples.
inline SampledError combineIndependent(const SampledError& first, const SampledError& second,
                                       std::uint64_t samples) {
  const double meanSquare = first.rms() * first.rms() + second.rms() * second.rms();
  return {std::hypot(first.largest, second.largest), static_cast<double>(samples) * meanSquare,
          samples};
}

/// Compares one array of an original with the approximation's. A sample is a vertex of the
/// original, or for a cell array a centroid. The constructor's arguments must outlive this object.
template <std::size_t N>
class ArrayComparison {
 public:
  ArrayComparison(const Array& original, const Mesh<N>& approximation, const Array& approximate,
                  const Correspondence& correspondence)
      : original_(original),
        mesh_(approximation),
        approximate_(approximate),
        correspondence_(correspondence) {}

  double original(Index sample, int component) const { return original_.get(sample, component); }
  double approximate(Index sample, int component) const {
    if (original_.association == Association::Cells)
      return approximate_.get(correspondence_.ofCells[sample], component);
    return interpolate(mesh_, approximate_, correspondence_.ofPoints[sample], component);
  }

  /// The length of the difference between the two tuples.
  double error(Index sample) const;

  /// The error over all samples that have a location, in the array's units.
  SampledError sampledError() const;

 private:
  const Array& original_;
  const Mesh<N>& mesh_;
  const Array& approximate_;
  const Correspondence& correspondence_;
};

/// The sampled error of each array; labels get no samples. The approximation must have the
/// original's arrays, in the same order.
template <std::size_t N>
std::vector<SampledError> sampledErrorsOf(const Mesh<N>& original, const Mesh<N>& approximation,
                                          const Correspondence& correspondence) {
  std::vector<SampledError> errors(original.arrays.size());
  for (const std::size_t i : findArrays(original.arrayInfos(), {}))
    errors[i] =
        ArrayComparison(original.arrays[i], approximation, approximation.arrays[i], correspondence)
            .sampledError();
  return errors;
}

}  // namespace tetrascope
