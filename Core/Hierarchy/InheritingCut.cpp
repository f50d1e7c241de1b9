#include "Core/Hierarchy/InheritingCut.h"

#include "Core/Error/ErrorLimits.h"
#include "Core/Error/WideIntegers.h"

namespace tetrascope {
namespace {

class InheritingCut : public Cut {
 public:
  InheritingCut(const Hierarchy& hierarchy, std::unique_ptr<Cut> cut)
      : hierarchy_(hierarchy), cut_(std::move(cut)) {}

  AdaptedMesh adapt(const AdaptOptions& options, const Progress& progress) override {
    if (hierarchy_.empty()) return cut_->adapt(options, progress);
    const ErrorGoal goal(hierarchy_, options);
    AdaptOptions rest = options;
    rest.maximumError = remainingLimit(options.maximumError, largestExtra(goal, false));
    AdaptedMesh result = cut_->adapt(rest, progress);
    const bool isFinest = result.globalCellCount == hierarchy_.originalCellCount();
    for (std::size_t array = 0; array < result.errors.size(); ++array)
      result.errors[array].bound += extra(array, isFinest);
    result.limitedByInput =
        options.maximumError > 0 && largestExtra(goal, true) > options.maximumError;
    return result;
  }

  std::vector<CurvePoint> errorCurve(const AdaptOptions& options) const override {
    std::vector<CurvePoint> curve = cut_->errorCurve(options);
    for (CurvePoint& point : curve)
      point.error += largestExtra(ErrorGoal(hierarchy_, options),
                                  point.cells == hierarchy_.originalCellCount());
    return curve;
  }

 private:
  /// What an array's bound must add. The finest mesh has the integers as they were.
  double extra(std::size_t array, bool isFinest) const {
    return hierarchy_.inheritedBounds.of(hierarchy_.arrays[array]) +
           (isFinest ? 0 : conversionError(hierarchy_.arrays, array, hierarchy_.channels));
  }

  double largestExtra(const ErrorGoal& goal, bool isFinest) const {
    return goal.largest([&](const Channel& channel) { return extra(channel.array, isFinest); });
  }

  const Hierarchy& hierarchy_;
  std::unique_ptr<Cut> cut_;
};

}  // namespace

std::unique_ptr<Cut> withInheritedBounds(const Hierarchy& hierarchy, std::unique_ptr<Cut> cut) {
  return std::make_unique<InheritingCut>(hierarchy, std::move(cut));
}

}  // namespace tetrascope
