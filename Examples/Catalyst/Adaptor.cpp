#include "Adaptor.h"

#include <vtkCPDataDescription.h>
#include <vtkCPInputDataDescription.h>
#include <vtkCPProcessor.h>
#include <vtkCPPythonPipeline.h>
#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkPointData.h>

#include <stdexcept>

Adaptor::Adaptor(const std::vector<std::string>& scripts)
    : processor_(vtkSmartPointer<vtkCPProcessor>::New()) {
  processor_->Initialize();
  for (const std::string& script : scripts) {
    const auto pipeline = vtkCPPythonPipeline::CreateAndInitializePipeline(script.c_str());
    if (pipeline == nullptr) throw std::runtime_error("Cannot load the script '" + script + "'.");
    processor_->AddPipeline(pipeline);
  }
}

Adaptor::~Adaptor() { processor_->Finalize(); }

bool Adaptor::process(Plume& plume, int step) {
  vtkNew<vtkCPDataDescription> description;
  description->AddInput("grid");
  description->SetTimeData(plume.time(), step);
  if (processor_->RequestDataDescription(description) == 0) return true;

  constexpr int kStaysTheSimulations = 1;
  vtkNew<vtkFloatArray> temperatures;
  temperatures->SetName("Temperature");
  temperatures->SetArray(plume.temperatures(), static_cast<vtkIdType>(plume.pointCount()),
                         kStaysTheSimulations);
  const int side = plume.side();
  vtkNew<vtkImageData> grid;
  grid->SetExtent(plume.extent().data());
  grid->SetSpacing(1.0 / side, 1.0 / side, 1.0 / side);
  grid->GetPointData()->SetScalars(temperatures);

  vtkCPInputDataDescription& input = *description->GetInputDescriptionByName("grid");
  input.SetGrid(grid);
  input.SetWholeExtent(0, side, 0, side, 0, side);
  return processor_->CoProcess(description) != 0;
}
