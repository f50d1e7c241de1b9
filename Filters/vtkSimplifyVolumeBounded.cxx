#include "Filters/vtkSimplifyVolumeBounded.h"

#include <vtkInformation.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkObjectFactory.h>

#include <algorithm>
#include <sstream>

#include "Bridge/Input/DetectRegions.h"
#include "Bridge/Input/ReadMetrics.h"
#include "Bridge/Input/VolumeToSimplify.h"
#include "Bridge/Output/ErrorReport.h"
#include "Bridge/Pipeline/Guard.h"
#include "Bridge/Pipeline/HierarchySource.h"
#include "Core/Frontend/ErrorBudget.h"
#include "Core/Frontend/SimplifyWithinLimits.h"

namespace tetrascope {
namespace {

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
  options.reduction = TargetReduction;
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
  const CarriedErrors carried = errorsCarriedBy(*input, GetCommunicator());
  // The limits refer to a hierarchy's original, but to any other input as it is.
  const std::vector<BoundedLevel> levels = simplifyWithinLimits(
      source, carried, {options, ArrayErrors, regions, cut != nullptr}, progress);
  // The pipeline has passed on the input's metrics, which would stay on the root of the levels.
  removeMetrics(*output);
  for (std::size_t i = 0; i < levels.size(); ++i) {
    vtkDataObject& block = Levels.empty()
                               ? *output
                               : addLevelBlock(limits[i], input->IsA("vtkCompositeDataSet") != 0,
                                               *vtkMultiBlockDataSet::SafeDownCast(output));
    source.write(levels[i], block);
    Metrics bounds;
    addBounds(levels[i], carried, GetCommunicator(), bounds);
    addMetrics(bounds, block);
  }
}
