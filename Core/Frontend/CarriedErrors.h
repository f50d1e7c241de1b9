#pragma once

#include <map>

#include "Core/Error/InheritedBounds.h"
#include "Core/Frontend/Messages.h"
#include "Core/Partition/Communicator.h"

namespace tetrascope {

/// What an input's field data says about its distance from the user's original.
class CarriedErrors {
 public:
  /// The greatest value of each metric, by name.
  using Fields = std::map<std::string, double>;

  struct Block {
    Fields fields;
    std::vector<ArrayInfo> arrays;  ///< Only their names and associations count.
    std::size_t cellCount;
  };

  /// A block's fields replace those of the `whole` input. It takes the largest values of all blocks
  /// and all ranks, as a collective call.
  CarriedErrors(const Fields& whole, std::span<const Block> blocks, const Communicator& comm);

  /// The ErrorBound_ of each of the input's arrays that has one above 0, or an error without one.
  const InheritedBounds& bounds() const { return bounds_; }

  /// The input's DistanceBound, as a fraction of the original's diagonal, or 0.
  double distanceBound() const { return distanceBound_; }

  /// Warns if the input has more cells than its bounds were proven for. ParaView keeps only one
  /// mesh's field data when it merges several.
  void warnIfMerged(const Messages& messages) const;

 private:
  InheritedBounds bounds_;
  bool isMerged_ = false;
  double distanceBound_ = 0;
};

/// Warns if any of these arrays has an error but no bound, so that a new bound covers the input
/// alone. With no `arrays`, all count.
void warnOfUnbounded(const Messages& messages, const InheritedBounds& inherited,
                     std::span<const ArrayInfo> arrays = {});

/// A bound on the distance after two steps, each a fraction of the diagonal before it.
double chainedDistance(double first, double second);

}  // namespace tetrascope
