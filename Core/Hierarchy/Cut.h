#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "Core/Hierarchy/Hierarchy.h"

namespace tetrascope {

/// The mesh that `Cut::adapt` is asked for: an error limit, where it applies, and a cell budget.
struct AdaptOptions {
  /// The index of the array that the limit applies to. Without one, it applies to every steering
  /// array.
  std::optional<std::size_t> array{};
  double maximumError = 0;             ///< The limit on the error bound. 0 asks for the original.
  bool errorIsFractionOfRange = true;  ///< Otherwise it is in the array's own units.
  std::size_t maximumTetrahedra = 1'000'000;
  Box region{};  ///< If not empty, the limit applies only inside this box.
  /// If not empty, the limit applies only where the array (or its magnitude) takes one of these
  /// values.
  std::vector<double> isovalues{};
  /// Which of `pieceCount` spatial pieces of the cut to return. The other options, and the errors
  /// reported, refer to the whole cut.
  Index piece = 0;
  Index pieceCount = 1;

  /// If there is no `array`, these replace the steering arrays as those that the limit applies to.
  std::vector<std::size_t> arrays{};

  /// If set, the limit applies only to the cells whose boxes pass this test. The patch models then
  /// leave out the patches that it does not apply to, so the mesh is only a part of the domain.
  std::function<bool(const Box&)> isWanted{};
};

/// The result of `Cut::adapt`.
struct AdaptedMesh {
  TetMesh mesh;
  std::vector<ArrayError> errors;   ///< One per array, for the whole cut.
  bool limitedByBudget = false;     ///< The budget stopped the refinement or is exceeded.
  std::size_t globalCellCount = 0;  ///< The cells of all pieces together.
  bool limitedByInput = false;      ///< The inherited bound alone exceeds the limit.
  /// Of a patch model: the numbers of the patches whose cells `mesh` has, in their order.
  std::vector<Index> patches{};
};

/// One point of the curve of error against mesh size.
struct CurvePoint {
  std::size_t cells;
  double error;  ///< In the units of `maximumError`.
};

/// Selective refinement: extracts conforming meshes of the whole domain from a hierarchy. A Cut
/// keeps the state of its last mesh, so a similar request costs less than the first. It is not
/// thread-safe; each user of a hierarchy makes its own with `Hierarchy::newCut`.
class Cut {
 public:
  virtual ~Cut() = default;

  /// Returns a small mesh whose proven bounds are within the limit, or else the best that the
  /// budget allows. Only the coarsest mesh may exceed the budget. Throws an Error for options that
  /// do not fit the hierarchy, and Cancelled when `progress` asks to stop.
  virtual AdaptedMesh adapt(const AdaptOptions& options, const Progress& progress) = 0;

  /// The sizes and errors that a few dozen budgets would give, from the coarsest mesh on, without
  /// making any mesh. The errors are bounds for the patch models, and estimates for the
  /// vertex-level ones.
  virtual std::vector<CurvePoint> errorCurve(const AdaptOptions& options) const = 0;

 protected:
  /// Budgets from `least` to `most`, both included, evenly spaced on a logarithmic scale.
  static std::vector<std::size_t> budgetsBetween(std::size_t least, std::size_t most);
};

/// How the errors of a cut's patches or vertices combine into one: by their maximum or their sum.
enum class Norm { Largest, Sum };

/// AdaptOptions that have been checked against one hierarchy, and resolved to its channels.
class ErrorGoal : public AdaptOptions {
 public:
  /// Throws an Error if the options do not fit `hierarchy`, which must outlive this object.
  ErrorGoal(const HierarchyInfo& hierarchy, const AdaptOptions& options);

  bool appliesEverywhere() const { return region.empty() && isovalues.empty() && !isWanted; }

  /// The channel that the isovalues apply to. It has a meaning only if there are isovalues.
  std::size_t isoChannel() const { return channels_[0]; }

  /// Whether a box meets the region in which the limit applies.
  bool intersects(const Box& box) const {
    return (region.empty() || region.intersects(box)) && (!isWanted || isWanted(box));
  }

  /// Whether `values` contains one of the isovalues.
  bool crosses(const Range& values) const;

  /// The largest error over the arrays that the limit applies to, in the units of `maximumError`.
  /// `errorOf(channel)` must return the error of the channel's whole array, in the array's own
  /// units.
  template <class ErrorOf>
  double largest(ErrorOf errorOf) const {
    double error = 0;
    for (const std::size_t number : channels_) {
      const Channel& channel = hierarchy_.channels[number];
      error = std::max(error, errorOf(channel) / (errorIsFractionOfRange ? channel.rangeWidth : 1));
    }
    return error;
  }

 private:
  const HierarchyInfo& hierarchy_;
  std::vector<std::size_t> channels_;
};

}  // namespace tetrascope
