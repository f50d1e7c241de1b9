#include "Filters/vtkSimplifyVolume.h"

#include <vtkErrorCode.h>
#include <vtkFieldData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkUnstructuredGrid.h>

#include "Bridge/Input/DetectRegions.h"
#include "Bridge/Input/VolumeToSimplify.h"
#include "Bridge/Output/ErrorReport.h"
#include "Bridge/Output/WriteDataSet.h"
#include "Bridge/Pipeline/Guard.h"
#include "Bridge/Pipeline/HierarchyHandle.h"
#include "Bridge/Pipeline/InputPieces.h"
#include "Bridge/Pipeline/SteadySteering.h"
#include "Core/Distributed/SimplifyVolumeDistributed.h"
#include "Core/OutOfCore/SimplifyOutOfCore.h"
#include "Core/Simplify/Collapse/MeshCache.h"
#include "Core/Simplify/Quadric/SimplifyVolume.h"

namespace tetrascope {
namespace {

/// Returns false, and does nothing, if the input fits in so many bytes or must be kept whole.
bool simplifyIfTooLarge(vtkAlgorithm& owner, vtkDataObject& input, vtkDataObject& output,
                        const SizeTarget& size, const CollapseOptions& options, std::size_t bytes) {
  // Simplifying takes half the memory that a hierarchy does. Blocks need the whole mesh to be
  // separated again.
  auto* grid = vtkUnstructuredGrid::SafeDownCast(&output);
  auto pieces = options.comm->isSingleRank() && grid != nullptr && !hasHierarchy(&input)
                    ? piecesIfTooLarge(input, 2 * bytes)
                    : std::nullopt;
  if (!pieces) return false;
  pieces->cellsPerBrick /= 2;
  note(
      "The mesh is simplified on disk, to stay within MemoryLimit. The errors reported are "
      "estimates.");
  const OutOfCoreResult result = simplifyOutOfCore(*pieces, size, options, progressOf(owner));
  writeDataSet(result.mesh, *grid);
  grid->GetFieldData()->PassData(input.GetFieldData());
  replaceMetrics(Metrics().addErrors(result.mesh.arrayInfos(), result.errors), output);
  addMetrics(Metrics().addDomainChange(result.domainChange), output);
  removeCellBounds(output);
  warnIfShort(messagesOf(owner), result, result.mesh.cells.size());
  return true;
}

}  // namespace
}  // namespace tetrascope

using Pipeline = vtkStreamingDemandDrivenPipeline;

vtkStandardNewMacro(vtkSimplifyVolume);

vtkSimplifyVolume::vtkSimplifyVolume() = default;

vtkSimplifyVolume::~vtkSimplifyVolume() = default;

int vtkSimplifyVolume::RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                                           vtkInformationVector* outputs) {
  Superclass::RequestUpdateExtent(request, inputs, outputs);
  vtkInformation& wanted = *inputs[0]->GetInformationObject(0);
  const std::span<const double> times(wanted.Get(Pipeline::TIME_STEPS()),
                                      wanted.Length(Pipeline::TIME_STEPS()));
  const vtkMTimeType edited = tetrascope::lastEditOf(*this);
  // Some readers count a new time as an edit, which must not start the sampling again.
  if (std::exchange(SteeringTime, edited) != edited && !IsSampling) {
    Steering = OneMeshForAllSteps ? std::make_unique<tetrascope::SteadySteering>(times) : nullptr;
    if (GetMeshCache() != nullptr) GetMeshCache()->result.reset();
  }
  if (!Steering || times.empty()) return 1;
  vtkInformation& asked = *outputs->GetInformationObject(0);
  const double own = asked.Has(Pipeline::UPDATE_TIME_STEP()) != 0
                         ? asked.Get(Pipeline::UPDATE_TIME_STEP())
                         : times[0];
  wanted.Set(Pipeline::UPDATE_TIME_STEP(), Steering->wantedTime().value_or(own));
  return 1;
}

int vtkSimplifyVolume::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                   vtkInformationVector* outputs) {
  const bool isSample = Steering && Steering->wantedTime();
  Superclass::RequestData(request, inputs, outputs);
  IsSampling = isSample && GetErrorCode() == vtkErrorCode::NoError;
  if (IsSampling) {
    request->Set(Pipeline::CONTINUE_EXECUTING(), 1);
  } else {
    request->Remove(Pipeline::CONTINUE_EXECUTING());
  }
  return 1;
}

void vtkSimplifyVolume::Execute(vtkDataObject* input, vtkDataObject* output) {
  using namespace tetrascope;
  const Communicator& comm = GetCommunicator();
  CollapseOptions options;
  options.comm = &comm;
  options.arrays = Arrays;
  options.regionArray = regionArrayOf(*this, DetectRegions, *input, comm);
  options.maxVolumeChange = MaximumVolumeChange;
  options.placement = static_cast<tetrascope::Placement>(Placement);
  options.order = static_cast<tetrascope::Order>(Order);
  options.preventSelfIntersection = PreventSelfIntersection;
  options.featureAngle = FeatureAngle;
  options.boundaryWeight = BoundaryWeight;
  options.featureWeight = FeatureWeight;
  options.distributionWeight = DistributionWeight;

  const SizeTarget size{TargetReduction, TargetNumberOfCells};
  const std::size_t bytes = bytesWithin(MemoryLimit);
  if (!FitsCellValues && !Steering) {
    if (simplifyIfTooLarge(*this, *input, *output, size, options, bytes)) return;
  } else if (const SizeEstimate need = estimateSize(*input, 2 * bytes);
             comm.isSingleRank() && need.cells > need.cellsThatFit) {
    warn(*this,
         "The mesh needs more than MemoryLimit, but \"Linear\" and OneMeshForAllSteps work only in "
         "memory.");
  }

  VolumeToSimplify source(
      *this, *input,
      {size, Arrays, KeepBoundaryPatches, FitsCellValues, options.regionArray, GetSplitCache()},
      comm);
  if (Steering) {
    const auto steering =
        source.arrayCount() > 0 ? steeringArrays(source.mesh, options) : std::vector<std::size_t>();
    if (Steering->wantedTime()) return Steering->addSample(source.mesh, steering, comm);
    options.arrays = Steering->steer(*this, source.mesh, steering, comm);
  }
  options.patchArray = source.patchArray();
  options.cache = GetMeshCache();
  if (options.cache != nullptr) options.cache->keepsResult = OneMeshForAllSteps;
  const SimplifyResult result =
      comm.isSingleRank()
          ? simplifyVolume(source.mesh, source.reduction(), options, progressOf(*this))
          : simplifyVolumeDistributed(std::move(source.mesh), source.blockIdName().value_or(""),
                                      source.reduction(), options, progressOf(*this));
  if (Steering) Steering->checkResult(*this, result.mesh, comm);
  source.write(result, *output);
  removeCellBounds(*output);
  const std::size_t cells = comm.allReduceSum(result.mesh.cells.size());
  warnIfShort(messagesOf(*this), result, cells);
  source.warnIfLarger(messagesOf(*this), cells, kAdviceOnTargets);
}
