#pragma once

#include <optional>
#include <vector>

#include "Core/Hierarchy/Hierarchy.h"

namespace tetrascope {

struct AdaptOptions {
  std::optional<std::size_t> array{};  ///< Without one, the error applies to every steering array.
  double maximumError = 0;             ///< 0 asks for the original.
  bool errorIsFractionOfRange = true;
  std::size_t maximumTetrahedra = 1'000'000;
  Box region{};                     ///< If not empty, the error applies only in here,
  std::vector<double> isovalues{};  ///< and if any, only where the array or its magnitude has one.
  Index piece = 0;  ///< Which of so many parts of the cut to give. All else is of the whole cut.
  Index pieceCount = 1;
};

struct AdaptedMesh {
  TetMesh mesh;
  std::vector<ArrayError> errors;  ///< One per array.
  bool limitedByBudget = false;
  std::size_t globalCellCount = 0;
};

struct CurvePoint {
  std::size_t cells;
  double error;  ///< In the units of `maximumError`.
};

/// One conforming mesh of a hierarchy's whole domain, which moves on from where it was.
class Cut {
 public:
  virtual ~Cut() = default;

  /// A small mesh whose proven bounds are within the error, or the best that the budget allows.
  /// Only the coarsest may exceed the budget.
  virtual AdaptedMesh adapt(const AdaptOptions& options, const Progress& progress) = 0;

  /// What some dozens of budgets would give, from the coarsest mesh on, with no mesh being made.
  /// The errors are bounds for patches, and estimates for the vertex-level models.
  virtual std::vector<CurvePoint> errorCurve(const AdaptOptions& options) const = 0;

 protected:
  /// Evenly spread on a logarithmic scale, with both ends.
  static std::vector<std::size_t> budgetsBetween(std::size_t least, std::size_t most);
};

/// How the errors of a cut's parts count together.
enum class Norm { Largest, Sum };

/// AdaptOptions in the terms of one hierarchy.
class ErrorGoal : public AdaptOptions {
 public:
  /// Throws an Error if the options do not fit. `hierarchy` must outlive this object.
  ErrorGoal(const HierarchyInfo& hierarchy, const AdaptOptions& options);

  bool appliesEverywhere() const { return region.empty() && isovalues.empty(); }

  /// The one that the isovalues apply to, if there are any.
  std::size_t isoChannel() const { return channels_[0]; }

  bool intersects(const Box& box) const { return region.empty() || region.intersects(box); }
  bool crosses(const Range& values) const;

  /// The largest error that counts, in the units of `maximumError`. `errorOf(channel)` is that of
  /// the channel's whole array, in its own units.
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
