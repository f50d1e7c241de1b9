#include "Readers/vtkSampleVolume.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkUnstructuredGrid.h>

#include "Bridge/Output/WriteDataSet.h"
#include "Core/Base/Error.h"
#include "Core/Mesh/SampleVolume.h"

vtkStandardNewMacro(vtkSampleVolume);

vtkSampleVolume::vtkSampleVolume() { SetNumberOfInputPorts(0); }

int vtkSampleVolume::RequestInformation(vtkInformation* /*request*/,
                                        vtkInformationVector** /*inputs*/,
                                        vtkInformationVector* outputs) {
  outputs->GetInformationObject(0)->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  return 1;
}

void vtkSampleVolume::Execute(vtkDataObject* /*input*/, vtkDataObject* output) {
  if (NumberOfTetrahedra < 1) throw tetrascope::Error("NumberOfTetrahedra must be positive.");
  vtkInformation* request = GetOutputInformation(0);
  const int pieces =
      std::max(1, vtkStreamingDemandDrivenPipeline::GetUpdateNumberOfPieces(request));
  const int piece = vtkStreamingDemandDrivenPipeline::GetUpdatePiece(request);
  if (piece < 0 || piece >= pieces) return;
  auto& grid = *vtkUnstructuredGrid::SafeDownCast(output);
  tetrascope::writeDataSet(tetrascope::sampleVolume(NumberOfTetrahedra, piece, pieces), grid);
  grid.GetPointData()->SetActiveScalars("Temperature");
  grid.GetPointData()->SetActiveVectors("Velocity");
  grid.GetPointData()->SetActiveTensors("Diffusion");
}
