#include "Core/Hierarchy/Patches/PatchCut.h"

#include <algorithm>

#include "Core/Base/Parallel.h"
#include "Core/Hierarchy/Patches/Assemble.h"
#include "Core/Spatial/KdPartition.h"

namespace tetrascope {

namespace {

bool appliesTo(const ErrorGoal& wanted, const PatchInfo& patch) {
  return wanted.intersects(patch.box) &&
         (wanted.isovalues.empty() || wanted.crosses(patch.histograms[wanted.isoChannel()].range));
}

}  // namespace

CutGoal PatchCut::goalFor(const ErrorGoal& wanted) const {
  const std::vector<bool> matters = patchesThatMatter(
      hierarchy_, [&](const PatchInfo& patch) { return appliesTo(wanted, patch); });
  CutGoal goal{{}, {}, Norm::Largest, wanted.maximumError, wanted.maximumTetrahedra};
  for (std::size_t i = 0; i < hierarchy_.patches.size(); ++i) {
    const PatchInfo& patch = hierarchy_.patches[i];
    // A patch without value error may still differ in shape, the more so the later its producer. A
    // tiny error that grows with the node's number lets a tolerance of 0 reach the original.
    const double error = std::max(
        (patch.producer + 1.0) * std::numeric_limits<double>::min(),
        wanted.largest([&](const Channel& channel) { return patch.errors[channel.array].bound; }));
    goal.errors.push_back(matters[i] && patch.producer != kNone ? error : 0);
    goal.costs.push_back(patch.cellCount);
  }
  return goal;
}

std::vector<CurvePoint> PatchCut::errorCurve(const AdaptOptions& options) const {
  if (hierarchy_.empty()) return {};
  CutGoal goal = goalFor(ErrorGoal(hierarchy_, options));
  goal.tolerance = 0;
  std::vector<CurvePoint> curve;
  for (const std::size_t budget : budgetsBetween(hierarchy_.cellCount(hierarchy_.coarsestPatches()),
                                                 hierarchy_.originalCellCount())) {
    goal.budget = budget;
    const std::vector<Index> patches = selectCut(hierarchy_, goal).patches;
    CurvePoint point{hierarchy_.cellCount(patches), 0};
    for (const Index patch : patches) point.error = std::max(point.error, goal.errors[patch]);
    if (curve.empty() || point.cells > curve.back().cells) curve.push_back(point);
  }
  return curve;
}

CutSelection PatchCut::select(const AdaptOptions& options) const {
  const ErrorGoal goal(hierarchy_, options);
  CutSelection choice = selectCut(hierarchy_, goalFor(goal));
  if (options.isWanted)
    std::erase_if(choice.patches,
                  [&](Index patch) { return !appliesTo(goal, hierarchy_.patches[patch]); });
  return choice;
}

AdaptedMesh PatchCut::adapt(const AdaptOptions& options, const Progress& progress) {
  if (hierarchy_.empty()) return {};
  const CutSelection choice = select(options);
  std::vector<Index> numbers = choice.patches;
  if (options.pieceCount > 1 && !numbers.empty()) {
    const KdPartition split(densitySamplesOf(hierarchy_, numbers), options.pieceCount);
    std::erase_if(numbers, [&](Index patch) {
      return split.partOf(hierarchy_.patches[patch].box.centre()) != options.piece;
    });
  }
  checkCellCount(hierarchy_.cellCount(numbers));
  const std::vector<std::size_t> arrays = allIndices<std::size_t>(hierarchy_.arrays.size());
  std::vector<std::shared_ptr<const Patch>> patches(numbers.size());
  const auto load = [&](std::size_t i) {
    const Index number = numbers[i];
    const auto known = std::ranges::lower_bound(numbers_, number);
    patches[i] = known != numbers_.end() && *known == number
                     ? patches_[known - numbers_.begin()]
                     : hierarchy_.store().load(number, arrays);
  };
  parallelTasks(patches.size(), load, progress.part(0, 0.6));
  numbers_ = std::move(numbers);
  patches_ = std::move(patches);
  return {assemble(hierarchy_, patches_, progress.part(0.6, 1)),
          errorsOf(hierarchy_, choice.patches),
          choice.limitedByBudget,
          hierarchy_.cellCount(choice.patches),
          false,
          numbers_};
}

}  // namespace tetrascope
