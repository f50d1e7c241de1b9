#include "Filters/vtkSimplifyVolumeBounded.h"

#include <vtkInformation.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkObjectFactory.h>

#include <algorithm>
#include <sstream>

#include "Bridge/Input/DetectRegions.h"
#include "Bridge/Input/VolumeToSimplify.h"
#include "Bridge/Output/ErrorReport.h"
#include "Bridge/Pipeline/ErrorBudget.h"
#include "Bridge/Pipeline/Guard.h"
#include "Bridge/Pipeline/HierarchySource.h"
#include "Core/Distributed/SimplifyBoundedDistributed.h"
#include "Core/Simplify/Bounded/SimplifyBounded.h"

namespace tetrascope {
namespace {

bool isBounded(const std::string& name, std::span<const ArrayInfo> arrays,
               std::span<const std::string> chosen) {
  return !name.empty() && std::ranges::any_of(findArrays(arrays, chosen), [&](std::size_t array) {
    return arrays[array].name == name;
  });
}

/// Makes a level's bounds refer to the user's original rather than to the input.
void addCarriedErrors(const ErrorBudget& budget, BoundedLevel& level) {
  budget.addTo(level.bounds);
  level.distanceBound = chainedDistance(budget.carried().distanceBound(), level.distanceBound);
  const double extra = budget.inherited() + budget.rounding();
  Array& ofCells = level.mesh.arrays.back();
  for (std::size_t cell = 0; extra > 0 && cell < ofCells.size(); ++cell)
    ofCells.set(cell, 0, ofCells.get(cell, 0) + extra);
}

/// A multiblock dataset can hold no other kind of composite dataset.
vtkDataObject& addLevelBlock(double error, bool isComposite, vtkMultiBlockDataSet& output) {
  const auto block = newOutputFor(isComposite ? &output : nullptr, VTK_UNSTRUCTURED_GRID);
  const unsigned number = output.GetNumberOfBlocks();
  output.SetBlock(number, block);
  std::ostringstream name;
  name << "Error " << error;
  output.GetMetaData(number)->Set(vtkCompositeDataSet::NAME(), name.str());
  return *block;
}

void writeLevel(const BoundedLevel& level, const VolumeToSimplify& source, vtkDataObject& output) {
  source.write(level, output);
  reportBounds(level.mesh.arrayInfos(), level.bounds, output);
  addMetric("DistanceBound", level.distanceBound, output);
}

}  // namespace
}  // namespace tetrascope

vtkStandardNewMacro(vtkSimplifyVolumeBounded);

vtkSmartPointer<vtkDataObject> vtkSimplifyVolumeBounded::NewOutput(vtkDataObject* input) {
  if (Levels.empty()) return NewOutputLike(input);
  return vtkSmartPointer<vtkMultiBlockDataSet>::New();
}

void vtkSimplifyVolumeBounded::Execute(vtkDataObject* input, vtkDataObject* output) {
  using namespace tetrascope;
  const ArrayLimits checked(MaximumError, static_cast<tetrascope::ErrorUnits>(ErrorUnits),
                            ArrayErrors);
  for (const double error : Levels) checkNonNegative("Each of the Levels", error);
  BoundedOptions options;
  options.arrays = boundedNames(Arrays, checked);
  if (const auto chosen = chosenArray(*this, 0)) options.regionArray = chosen->name;
  options.errors = Levels;
  options.errors.push_back(MaximumError);
  std::ranges::sort(options.errors);
  options.units = static_cast<tetrascope::ErrorUnits>(ErrorUnits);
  options.distance = MaximumDistance;
  options.strategy = static_cast<tetrascope::Strategy>(Strategy);
  options.wholeCells = Collapse == 1;
  options.cache = GetMeshCache();

  const std::vector<double> limits = options.errors;
  const auto progress = progressOf(*this);
  const auto cut = cutFineEnoughFor(*input, options.arrays, checked.names().empty() ? limits[0] : 0,
                                    options.units, GetCommunicator(), progress.part(0, 0));
  if (cut) input = cut;
  const std::string regions = regionArrayOf(*this, DetectRegions, *input, GetCommunicator());
  VolumeToSimplify source(*this, *input,
                          {{TargetReduction},
                           options.arrays,
                           KeepBoundaryPatches,
                           FitsCellValues,
                           regions,
                           GetSplitCache(),
                           cut != nullptr},
                          GetCommunicator());
  options.patchArray = source.patchArray();
  options.reduction = source.reduction();
  const ErrorBudget budget(*this, *input, source.mesh.arrays, options.arrays,
                           {limits[0], options.units, ArrayErrors}, options.units,
                           GetCommunicator(), source.weldBounds());
  // The limits refer to a hierarchy's original, but to any other input as it is.
  const double spent = budget.rounding() + (cut ? budget.inherited() : 0);
  for (double& error : options.errors) error = remainingLimit(error, spent);
  options.ownLimits = budget.ownLimits(cut != nullptr);
  if (limits[0] > 0 && spent > limits[0])
    warn(*this,
         "MaximumError cannot be reached: the finest cut of the hierarchy that fits in memory has "
         "a larger bound. ErrorBound includes it.");
  // A detected array that is to be bounded must get its bound, which keeps its steps anyway.
  if (!isBounded(regions, source.mesh.arrayInfos(), options.arrays)) options.regionArray = regions;
  const bool hasCellValues = !FitsCellValues && source.hasCellValues(options.arrays);
  std::vector<BoundedLevel> levels =
      GetCommunicator().isSingleRank()
          ? simplifyBounded(source.mesh, options, progress)
          : simplifyBoundedDistributed(GetCommunicator(), std::move(source.mesh),
                                       source.blockIdName().value_or(""), options, progress);
  for (BoundedLevel& level : levels) addCarriedErrors(budget, level);
  budget.explain(levels[0].bounds);
  // The pipeline has passed on the input's metrics, which would stay on the root of the levels.
  removeMetrics(*output);
  for (std::size_t i = 0; i < levels.size(); ++i) {
    vtkDataObject& block = Levels.empty()
                               ? *output
                               : addLevelBlock(limits[i], input->IsA("vtkCompositeDataSet") != 0,
                                               *vtkMultiBlockDataSet::SafeDownCast(output));
    writeLevel(levels[i], source, block);
    reportCoverage(GetCommunicator().allReduceSum(levels[i].mesh.cells.size()),
                   budget.carried().bounds(), block);
  }

  const std::size_t cells = GetCommunicator().allReduceSum(levels.back().mesh.cells.size());
  source.warnIfLarger(*this, cells,
                      hasCellValues ? "Constant cell values keep all their steps. Set CellValues "
                                      "to \"Linear\", or raise MaximumError."
                                    : "Raise MaximumError or MaximumDistance, bound fewer Arrays, "
                                      "or store the input itself in a lossy .tetlod.");
  if (levels[0].centresBeyondLimit > 0)
    warn(*this,
         "The limit is exceeded at " + std::to_string(levels[0].centresBeyondLimit) +
             " cell centres, which lie in flat or overlapping cells. ErrorBound includes them.");
  if (levels.back().centresOutside > 0)
    note(
        std::to_string(levels.back().centresOutside) +
        " cell centres lie outside the result, and its errors and bounds are those at the others.");
  if (TargetReduction == 1 || cells == 0) return;
  if (cells > levels.back().targetCells) {
    warn(*this, "MaximumError and MaximumDistance stopped the work at " + std::to_string(cells) +
                    " tetrahedra, before TargetReduction was reached.");
  } else {
    note("TargetReduction stopped the work at " + std::to_string(cells) +
         " tetrahedra, within MaximumError.");
  }
}
