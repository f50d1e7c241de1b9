#include "Filters/vtkVolumeSimplifier.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include "Bridge/Pipeline/ControllerCommunicator.h"
#include "Core/Mesh/Dataset/SplitCache.h"
#include "Core/Simplify/Collapse/MeshCache.h"

vtkVolumeSimplifier::vtkVolumeSimplifier() = default;

vtkVolumeSimplifier::~vtkVolumeSimplifier() = default;

int vtkVolumeSimplifier::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                     vtkInformationVector* outputs) {
  const int steps =
      inputs[0]->GetInformationObject(0)->Length(vtkStreamingDemandDrivenPipeline::TIME_STEPS());
  if ((std::exchange(HasExecuted, true) || steps > 1) && !Splits && !tetrascope::hasOtherRanks()) {
    Splits = std::make_unique<tetrascope::SplitCache>();
    Meshes = std::make_unique<tetrascope::MeshCache>();
  }
  return Superclass::RequestData(request, inputs, outputs);
}
