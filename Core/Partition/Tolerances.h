#pragma once

#include "Core/Error/ArrayLimits.h"
#include "Core/Mesh/Dataset/Dataset.h"
#include "Core/Partition/Communicator.h"

namespace tetrascope {

/// An ArrayLimit, resolved for one time step.
struct Tolerance {
  double amount = 0;          ///< In the array's units, unless it is relative. 0 allows no error.
  bool isRelative = false;    ///< It is a fraction of each value's length.
  std::vector<Range> ranges;  ///< For each component, its finite values in all blocks and ranks.
};

/// The tolerances of a dataset's arrays. Arrays of one name and shape have the same in all blocks,
/// so that equal values stay equal.
///
/// A fraction of the range refers to the blocks with volume cells, if any has the array, and leaves
/// out fill values. Both can only make the tolerance smaller.
class Tolerances {
 public:
  /// Throws an Error if the limits allow an error in labels. This is a collective call.
  Tolerances(const Dataset& dataset, const ArrayLimits& limits, const Communicator& comm);

  Tolerance of(const ArrayInfo& array) const;

  /// The arrays of all blocks and ranks, each once.
  const std::vector<ArrayInfo>& arrays() const { return arrays_; }

 private:
  using Key = std::tuple<std::string, Association, int>;
  struct Ranges {
    std::vector<Range> all;
    std::vector<Range> ordinary;  ///< Without fill values.
    std::vector<Range> inVolume;  ///< Without fill values.
  };

  const ArrayLimits& limits_;
  std::map<Key, Ranges> ranges_;
  std::vector<ArrayInfo> arrays_;
};

}  // namespace tetrascope
