#pragma once

#include "Core/Error/InheritedBounds.h"
#include "Core/Error/SampledError.h"
#include "Core/Mesh/Boundary.h"
#include "Core/Partition/Communicator.h"

namespace tetrascope {

/// Makes the points of separate parts or ranks that are equal up to rounding exactly equal, and
/// their values too, so that `weldParts` and `makeLocalPartition` join them.
///
/// Values that truly differ stay as they are, with one exception: if the parts are loose cells, an
/// array that does not steer takes the mean of its values there.
class RoundingWeld {
 public:
  /// Finds the changes. `steering` are the indices of the arrays whose jumps must stay. This is a
  /// collective call.
  RoundingWeld(const TetMesh& mesh, const Boundary& boundary, std::span<const std::size_t> steering,
               const Communicator& comm = kSingleRank);

  /// Whether no rank has anything to change.
  bool empty() const { return empty_; }

  /// Changes the mesh that was given, or a copy of it.
  void apply(TetMesh& mesh) const;

  /// For each array, the changes of its values on all ranks, if any.
  const std::vector<SampledError>& errors() const { return errors_; }

  /// For each array, a bound on the change of its field, which the points' moves add to.
  const std::vector<double>& bounds() const { return bounds_; }

  /// Adds those bounds to the ones that a mesh with these arrays has inherited.
  void addBoundsTo(InheritedBounds& inherited, std::span<const Array> arrays) const;

 private:
  void measure(const TetMesh& mesh);

  bool empty_ = true;
  std::vector<Index> points_;  ///< The mesh's points that change.
  TetMesh changed_;            ///< Their new positions, and their values in the point arrays.
  std::vector<SampledError> errors_;
  std::vector<double> bounds_;
};

}  // namespace tetrascope
