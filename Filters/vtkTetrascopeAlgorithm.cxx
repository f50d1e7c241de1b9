#include "Filters/vtkTetrascopeAlgorithm.h"

#include <vtkDataObjectTree.h>
#include <vtkErrorCode.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkUnstructuredGrid.h>

#include "Bridge/Input/AdaptiveGrids.h"
#include "Bridge/Input/InputMesh.h"
#include "Bridge/Pipeline/ControllerCommunicator.h"
#include "Bridge/Pipeline/Gather.h"
#include "Bridge/Pipeline/Guard.h"

using Pipeline = vtkStreamingDemandDrivenPipeline;

void vtkTetrascopeAlgorithm::AddArray(const char* name) {
  if (name != nullptr && *name != '\0') Append(Arrays, std::string(name));
}

void vtkTetrascopeAlgorithm::AddArrayError(const char* name, const char* limit) {
  for (const char* text : {name, limit})
    Append(ArrayErrors, std::string(text != nullptr ? text : ""));
}

vtkSmartPointer<vtkDataObject> vtkTetrascopeAlgorithm::NewOutput(vtkDataObject* /*input*/) {
  return vtkSmartPointer<vtkUnstructuredGrid>::New();
}

vtkSmartPointer<vtkDataObject> vtkTetrascopeAlgorithm::NewOutputLike(vtkDataObject* input,
                                                                     int dataSetType) {
  return tetrascope::newOutputFor(input, dataSetType);
}

int vtkTetrascopeAlgorithm::FillInputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

int vtkTetrascopeAlgorithm::RequestDataObject(vtkInformation* /*request*/,
                                              vtkInformationVector** inputs,
                                              vtkInformationVector* outputs) {
  if (GetNumberOfOutputPorts() == 0) return 1;
  const vtkSmartPointer<vtkDataObject> wanted =
      NewOutput(GetNumberOfInputPorts() > 0 ? vtkDataObject::GetData(inputs[0]) : nullptr);
  vtkDataObject* present = vtkDataObject::GetData(outputs);
  if (present == nullptr || present->GetDataObjectType() != wanted->GetDataObjectType()) {
    outputs->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(), wanted);
  }
  return 1;
}

// A structured input's extent means nothing to the outputs, or to another input.
int vtkTetrascopeAlgorithm::RequestInformation(vtkInformation* /*request*/,
                                               vtkInformationVector** /*inputs*/,
                                               vtkInformationVector* outputs) {
  for (int port = 0; port < GetNumberOfOutputPorts(); ++port)
    outputs->GetInformationObject(port)->Remove(Pipeline::WHOLE_EXTENT());
  return 1;
}

int vtkTetrascopeAlgorithm::RequestUpdateExtent(vtkInformation* /*request*/,
                                                vtkInformationVector** inputs,
                                                vtkInformationVector* /*outputs*/) {
  for (int port = 0; port < GetNumberOfInputPorts(); ++port) {
    vtkInformation* input = inputs[port]->GetInformationObject(0);
    if (input != nullptr && input->Has(Pipeline::WHOLE_EXTENT()) != 0)
      input->Set(Pipeline::UPDATE_EXTENT(), input->Get(Pipeline::WHOLE_EXTENT()), 6);
  }
  return 1;
}

// Failure would only add the executive's own, less helpful message to ours.
int vtkTetrascopeAlgorithm::RequestData(vtkInformation* /*request*/, vtkInformationVector** inputs,
                                        vtkInformationVector* outputs) {
  using namespace tetrascope;
  vtkDataObject* output = GetNumberOfOutputPorts() > 0 ? vtkDataObject::GetData(outputs) : nullptr;
  const MpiMode mode = GetMpiMode();
  const Communicator& comm =
      mode == MpiMode::Independent
          ? kSingleRank
          : (output != nullptr ? communicatorFor(*outputs->GetInformationObject(0))
                               : worldCommunicator());
  const bool gathers = mode == MpiMode::Gathered && !comm.isSingleRank();
  CurrentCommunicator = gathers ? &kSingleRank : &comm;
  const auto work = [&] {
    for (int port = 0; port < GetNumberOfInputPorts(); ++port) {
      vtkSmartPointer<vtkDataObject> piece = vtkDataObject::GetData(inputs[port]);
      if (piece != nullptr) piece = withoutHyperTreeGrids(*piece);
      Inputs.push_back(gathers && piece != nullptr ? gatherOnFirstRank(comm, *piece) : piece);
    }
    if (!gathers || comm.rank() == 0) {
      Execute(Inputs.empty() ? nullptr : InputAt(0), output);
    } else if (auto* tree = vtkDataObjectTree::SafeDownCast(output)) {
      if (tree->GetDataObjectType() == vtkDataObject::GetData(inputs[0])->GetDataObjectType())
        tree->CopyStructure(vtkCompositeDataSet::GetData(inputs[0]));
    }
  };
  const bool finished = guarded(*this, work, comm);
  Inputs.clear();
  if (!finished && output != nullptr) output->Initialize();
  SetErrorCode(finished ? vtkErrorCode::NoError : vtkErrorCode::UnknownError);
  return 1;
}
