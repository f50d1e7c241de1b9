#include "Readers/vtkTetlodReader.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkUnstructuredGrid.h>

#include "Bridge/Pipeline/ControllerCommunicator.h"
#include "Bridge/Pipeline/HierarchyHandle.h"
#include "Core/Formats/Tetlod/Tetlod.h"
#include "Core/Platform/File.h"

vtkStandardNewMacro(vtkTetlodReader);

vtkTetlodReader::vtkTetlodReader() { SetNumberOfInputPorts(0); }

// The reader offers pieces only under MPI. A writer that streamed them would lose the hierarchy.
int vtkTetlodReader::RequestInformation(vtkInformation* /*request*/,
                                        vtkInformationVector** /*inputs*/,
                                        vtkInformationVector* outputs) {
  if (tetrascope::hasOtherRanks())
    outputs->GetInformationObject(0)->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  return 1;
}

void vtkTetlodReader::Execute(vtkDataObject* /*input*/, vtkDataObject* output) {
  if (const auto stamp = tetrascope::fileStamp(FileName); stamp.empty() || stamp != OpenStamp) {
    Open = tetrascope::openTetlod(FileName);
    OpenStamp = stamp;
  }
  WriteCut(Open, output, 0);
  tetrascope::attachHierarchy(*vtkUnstructuredGrid::SafeDownCast(output), Open, IsSizeChosen());
}
