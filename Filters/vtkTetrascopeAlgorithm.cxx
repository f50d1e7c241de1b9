#include "Filters/vtkTetrascopeAlgorithm.h"

#include <vtkErrorCode.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkUnstructuredGrid.h>

#include "Bridge/Guard.h"
#include "Bridge/InputMesh.h"

void vtkTetrascopeAlgorithm::AddArray(const char* name) {
  if (name == nullptr || *name == '\0') return;
  Arrays.emplace_back(name);
  Modified();
}

void vtkTetrascopeAlgorithm::ClearArrays() {
  Arrays.clear();
  Modified();
}

int vtkTetrascopeAlgorithm::FillInputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

int vtkTetrascopeAlgorithm::RequestDataObject(vtkInformation* /*request*/,
                                              vtkInformationVector** inputs,
                                              vtkInformationVector* outputs) {
  if (GetNumberOfOutputPorts() == 0) return 1;
  vtkDataObject* input = KeepsBlocks() ? vtkDataObject::GetData(inputs[0]) : nullptr;
  vtkSmartPointer<vtkDataObject> wanted = vtkSmartPointer<vtkUnstructuredGrid>::New();
  if (input != nullptr) wanted = tetrascope::newOutputFor(*input);
  vtkDataObject* present = vtkDataObject::GetData(outputs);
  if (present == nullptr || present->GetDataObjectType() != wanted->GetDataObjectType()) {
    outputs->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(), wanted);
  }
  return 1;
}

// Failure would only add the executive's own, less helpful message to ours.
int vtkTetrascopeAlgorithm::RequestData(vtkInformation* /*request*/, vtkInformationVector** inputs,
                                        vtkInformationVector* outputs) {
  vtkDataObject* input = GetNumberOfInputPorts() > 0 ? vtkDataObject::GetData(inputs[0]) : nullptr;
  vtkDataObject* output = GetNumberOfOutputPorts() > 0 ? vtkDataObject::GetData(outputs) : nullptr;
  const bool finished = tetrascope::guarded(*this, [&] { Execute(input, output); });
  if (!finished && output != nullptr) output->Initialize();
  SetErrorCode(finished ? vtkErrorCode::NoError : vtkErrorCode::UnknownError);
  return 1;
}
