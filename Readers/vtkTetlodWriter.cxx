#include "Readers/vtkTetlodWriter.h"

#include <vtkErrorCode.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include "Bridge/Pipeline/ControllerCommunicator.h"
#include "Bridge/Pipeline/Guard.h"
#include "Bridge/Pipeline/HierarchySource.h"
#include "Bridge/Pipeline/InputPieces.h"
#include "Bridge/Pipeline/UpstreamErrors.h"
#include "Core/Base/Error.h"
#include "Core/Distributed/BuildDistributed.h"
#include "Core/Formats/Tetlod/Tetlod.h"

vtkStandardNewMacro(vtkTetlodWriter);

vtkTetlodWriter::vtkTetlodWriter() { SetNumberOfOutputPorts(0); }

vtkTetlodWriter::~vtkTetlodWriter() = default;

int vtkTetlodWriter::Write() {
  Modified();
  Update();
  return GetErrorCode() == vtkErrorCode::NoError ? 1 : 0;
}

int vtkTetlodWriter::RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                                         vtkInformationVector* outputs) {
  Superclass::RequestUpdateExtent(request, inputs, outputs);
  vtkInformation& wanted = *inputs[0]->GetInformationObject(0);
  const tetrascope::Communicator& comm = tetrascope::worldCommunicator();
  wanted.Set(vtkStreamingDemandDrivenPipeline::UPDATE_PIECE_NUMBER(),
             static_cast<int>(comm.rank()));
  wanted.Set(vtkStreamingDemandDrivenPipeline::UPDATE_NUMBER_OF_PIECES(),
             static_cast<int>(comm.size()));
  HasOnlyProbe = comm.isSingleRank() && tetrascope::askForProbe(*this, wanted);
  Errors = std::make_unique<tetrascope::UpstreamErrors>();
  return 1;
}

void vtkTetlodWriter::Execute(vtkDataObject* input, vtkDataObject* /*output*/) {
  using namespace tetrascope;
  if (const auto errors = std::move(Errors)) errors->check();
  const auto progress = progressOf(*this);
  const std::size_t bytes = bytesWithin(MemoryLimit);
  std::optional<MeshPieces> pieces;
  if (HasOnlyProbe) pieces = pullIfTooLarge(*this, bytes);
  const HierarchyOptions options = OptionsFor(*input);
  auto hierarchy = attachedOnAll(GetCommunicator(), *input);
  // A property left at its default accepts whatever the attached hierarchy was built with.
  const bool fits =
      hierarchy && !AlwaysRebuild && DetectRegions && !chosenArray(*this, 0) &&
      (options.model == HierarchyOptions{}.model || options.model == hierarchy->model) &&
      (options.collapse.arrays.empty() || options.collapse.arrays == hierarchy->steeringArrays) &&
      (options.tetrahedraPerSegment == kDefaultSegmentSize ||
       options.tetrahedraPerSegment == hierarchy->tetrahedraPerSegment);
  if (!fits && !GetCommunicator().isSingleRank()) {
    InputPartition partition = fullPartitionOf(GetCommunicator(), *input);
    buildDistributed(GetCommunicator(), std::move(partition.mesh), partition.blockIdName, options,
                     FileName, progress);
    return;
  }
  if (!fits && !pieces) pieces = piecesIfTooLarge(*input, bytes);
  if (pieces) {
    buildOutOfCore(*pieces, options, FileName, progress);
    return;
  }
  if (!fits) hierarchy = buildHierarchy(fullMeshOf(*input), options, progress.part(0, 0.9));
  // An upstream failure leaves an empty input, which must not replace a good file.
  if (hierarchy->empty()) throw Error("Cannot write '" + FileName + "': the input is empty.");
  if (GetCommunicator().rank() == 0) writeTetlod(FileName, *hierarchy, progress.part(0.9, 1));
}
