#include "Readers/vtkTetlodWriter.h"

#include <vtkErrorCode.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include "Bridge/Pipeline/ControllerCommunicator.h"
#include "Bridge/Pipeline/Guard.h"
#include "Bridge/Pipeline/InputPieces.h"
#include "Bridge/Pipeline/UpstreamErrors.h"
#include "Bridge/Pipeline/WriteStep.h"
#include "Core/Frontend/StorageLimits.h"

using Pipeline = vtkStreamingDemandDrivenPipeline;

vtkStandardNewMacro(vtkTetlodWriter);

vtkTetlodWriter::vtkTetlodWriter() { SetNumberOfOutputPorts(0); }

vtkTetlodWriter::~vtkTetlodWriter() = default;

int vtkTetlodWriter::Write() {
  NextTime = 0;
  Modified();
  Update();
  return GetErrorCode() == vtkErrorCode::NoError ? 1 : 0;
}

int vtkTetlodWriter::RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                                         vtkInformationVector* outputs) {
  Superclass::RequestUpdateExtent(request, inputs, outputs);
  vtkInformation& wanted = *inputs[0]->GetInformationObject(0);
  const tetrascope::Communicator& comm = tetrascope::worldCommunicator();
  wanted.Set(Pipeline::UPDATE_PIECE_NUMBER(), static_cast<int>(comm.rank()));
  wanted.Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), static_cast<int>(comm.size()));
  if (NextTime == 0) {
    const double* times = WriteAllTimeSteps ? wanted.Get(Pipeline::TIME_STEPS()) : nullptr;
    Times.assign(times, times + (times != nullptr ? wanted.Length(Pipeline::TIME_STEPS()) : 0));
  }
  if (!Times.empty()) wanted.Set(Pipeline::UPDATE_TIME_STEP(), Times[NextTime]);
  HasOnlyProbe = comm.isSingleRank() && (NextTime == 0 || WasStreamed) &&
                 tetrascope::askForProbe(*this, wanted, NextTime > 0);
  Errors = std::make_unique<tetrascope::UpstreamErrors>();
  return 1;
}

int vtkTetlodWriter::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                 vtkInformationVector* outputs) {
  Superclass::RequestData(request, inputs, outputs);
  const bool hasFailed = GetErrorCode() != vtkErrorCode::NoError;
  if (!hasFailed && ++NextTime < Times.size()) {
    request->Set(Pipeline::CONTINUE_EXECUTING(), 1);
    return 1;
  }
  request->Remove(Pipeline::CONTINUE_EXECUTING());
  NextTime = 0;
  if (hasFailed || !Appends) Run.reset();
  return 1;
}

void vtkTetlodWriter::Execute(vtkDataObject* input, vtkDataObject* /*output*/) {
  using namespace tetrascope;
  if (const auto errors = std::move(Errors)) errors->check();
  const HierarchyOptions options = OptionsFor(*input);
  StepSettings settings{{{}, options, {}, NextTime + 1 >= Times.size()},
                        storageLimits(MaximumError, static_cast<tetrascope::ErrorUnits>(ErrorUnits),
                                      ArrayErrors, options.collapse.regionArray),
                        Appends || Times.size() > 1,
                        HasOnlyProbe,
                        !AlwaysRebuild && DetectRegions && !chosenArray(*this, 0)};
  // Rank 0's time counts. A source without time is asked for 0 at every step.
  vtkInformation& wanted = *GetInputInformation();
  if (!Times.empty()) {
    settings.step.time = Times[NextTime];
  } else if (input->GetInformation()->Has(vtkDataObject::DATA_TIME_STEP()) != 0) {
    settings.step.time = input->GetInformation()->Get(vtkDataObject::DATA_TIME_STEP());
  } else if (wanted.Has(Pipeline::UPDATE_TIME_STEP()) != 0 &&
             wanted.Get(Pipeline::UPDATE_TIME_STEP()) != 0) {
    settings.step.time = wanted.Get(Pipeline::UPDATE_TIME_STEP());
  }
  if (!Run || (NextTime == 0 && (!Appends || Run->path() != FileName))) {
    Run = std::make_unique<RunWriter>(FileName, Appends, GetCommunicator());
    RunMessages.clear();
  }
  WasStreamed = writeStep(*this, *input, std::move(settings), *Run, RunMessages, GetCommunicator());
}
