#pragma once

#include <functional>
#include <span>
#include <vector>

#include "Core/Mesh/Locator.h"
#include "Core/Support/Progress.h"

namespace tetrascope {

/// Where an original's vertices and cells lie in an approximation of it, or nearest to it.
struct Correspondence {
  std::vector<Location> ofPoints;  ///< The cell is kNone for a point that no cell uses.
  std::vector<Index> ofCells;      ///< By centroid. Empty unless asked for.

  Index cellOf(Association association, Index sample) const {
    if (association == Association::Points) return ofPoints[sample].cell;
    return ofCells.empty() ? kNone : ofCells[sample];
  }
};

/// `hintOf(vertex)` is a cell of the approximation near an original vertex, or kNone if it is
/// unused.
Correspondence correspond(const TetMesh& original, const Locator& approximation,
                          const std::function<Index(Index)>& hintOf, bool withCells,
                          const Progress& progress);

/// Sampled errors of one array.
struct Deviation {
  double largest = 0;
  double sumOfSquares = 0;
  std::uint64_t samples = 0;

  /// Passes over NaN and infinite errors, which arise where there is no value to compare.
  void add(double error) {
    if (std::isfinite(error)) add({error, error * error, 1});
  }
  void add(const Deviation& other) {
    largest = std::max(largest, other.largest);
    sumOfSquares += other.sumOfSquares;
    samples += other.samples;
  }
  double rms() const {
    return samples == 0 ? 0 : std::sqrt(sumOfSquares / static_cast<double>(samples));
  }
};

/// An estimate for one approximation after another, as if their errors were independent.
inline Deviation compounded(const Deviation& first, const Deviation& second,
                            std::uint64_t samples) {
  const double meanSquare = first.rms() * first.rms() + second.rms() * second.rms();
  return {std::hypot(first.largest, second.largest), static_cast<double>(samples) * meanSquare,
          samples};
}

/// One array of an original beside the approximation's, at the original's vertices or cell
/// centroids.
template <std::size_t N>
class ArrayComparison {
 public:
  ArrayComparison(const Array& original, const Mesh<N>& approximation, const Array& approximate,
                  const Correspondence& places)
      : original_(original), mesh_(approximation), approximate_(approximate), places_(places) {}

  double original(Index sample, int component) const { return original_.get(sample, component); }
  double approximate(Index sample, int component) const {
    if (original_.association == Association::Cells)
      return approximate_.get(places_.ofCells[sample], component);
    return interpolate(mesh_, approximate_, places_.ofPoints[sample], component);
  }

  /// The length of the difference between the two tuples.
  double error(Index sample) const;

  /// Over all samples, in the array's units.
  Deviation deviation() const;

 private:
  const Array& original_;
  const Mesh<N>& mesh_;
  const Array& approximate_;
  const Correspondence& places_;
};

/// One for each array, with no samples for labels.
template <std::size_t N>
std::vector<Deviation> deviationsOf(const Mesh<N>& original, const Mesh<N>& approximation,
                                    const Correspondence& places) {
  std::vector<Deviation> errors(original.arrays.size());
  for (const std::size_t i : findArrays(original.arrayInfos(), {}))
    errors[i] = ArrayComparison(original.arrays[i], approximation, approximation.arrays[i], places)
                    .deviation();
  return errors;
}

}  // namespace tetrascope
