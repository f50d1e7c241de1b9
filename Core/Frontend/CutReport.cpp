#include "Core/Frontend/CutReport.h"

#include "Core/Error/HugeValues.h"
#include "Core/Formats/Tetlod/StepMesh.h"
#include "Core/Frontend/ErrorBudget.h"

namespace tetrascope {
namespace {

std::string withCommas(std::size_t number) {
  std::string digits = std::to_string(number);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, 1, ',');
  return digits;
}

}  // namespace

Metrics metricsOf(const Hierarchy& hierarchy, const AdaptedMesh& cut) {
  Metrics metrics;
  metrics.addErrors(hierarchy.arrays, cut.errors)
      .addCoverage(cut.globalCellCount, hierarchy.inheritedBounds);
  const std::size_t original = hierarchy.originalCellCount();
  if (cut.limitedByBudget && cut.globalCellCount != original)
    metrics.add("OriginalTetrahedra", static_cast<double>(original));
  return metrics;
}

Metrics metricsOfFinest(const TetMesh& mesh, const InheritedBounds& stored) {
  const std::vector<ArrayInfo> arrays = mesh.arrayInfos();
  const InheritedBounds inherited = boundsOfJoined(stored, arrays);
  std::vector<ArrayError> errors;
  errors.reserve(arrays.size());
  for (const ArrayInfo& array : arrays) errors.push_back({inherited.of(array), {}});
  return Metrics().addErrors(arrays, errors).addCoverage(mesh.cells.size(), inherited);
}

std::string describeSize(const Hierarchy& hierarchy, const AdaptedMesh& cut) {
  return withCommas(cut.globalCellCount) + " of " + withCommas(hierarchy.originalCellCount()) +
         " tetrahedra";
}

void explainCut(const Hierarchy& hierarchy, const AdaptOptions& options, const AdaptedMesh& cut,
                std::map<std::size_t, bool>& hugeValues, const Messages& messages) {
  if (cut.globalCellCount > options.maximumTetrahedra) {
    messages.warn("The coarsest mesh has " + std::to_string(cut.globalCellCount) +
                  " tetrahedra, more than MaximumTetrahedra.");
  } else if (cut.limitedByBudget && options.maximumError > 0) {
    messages.warn("MaximumTetrahedra stopped the refinement at " + describeSize(hierarchy, cut) +
                  ", before MaximumError was reached.");
  } else if (cut.limitedByBudget) {
    // With no error asked for, the budget is meant to decide.
    messages.note("MaximumTetrahedra limits the mesh to " + describeSize(hierarchy, cut) + ".");
  }
  if (options.maximumError > 0 && options.maximumError < std::numeric_limits<double>::max())
    warnOfUnbounded(messages, hierarchy.inheritedBounds);
  if (cut.limitedByInput) messages.warn(kLimitedByInput);
  if (options.errorIsFractionOfRange && options.maximumError > 0 && options.maximumError < 1 &&
      !hierarchy.empty()) {
    for (const std::size_t array : ErrorGoal(hierarchy, options).arrays) {
      if (!hugeValues.contains(array))
        hugeValues[array] = hasHugeValues(hierarchy.valueSample(array));
      if (hugeValues[array]) warnOfHugeValues(messages, hierarchy.arrays[array].name);
    }
  }
}

}  // namespace tetrascope
