#include "Adaptor.h"

#include <vtkCPDataDescription.h>
#include <vtkCPInputDataDescription.h>
#include <vtkCPProcessor.h>
#include <vtkCPPythonPipeline.h>
#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkSOADataArrayTemplate.h>

#include <stdexcept>

namespace {

/// An array over the simulation's own memory, with no copy.
vtkSmartPointer<vtkDataArray> arrayOf(const char* name,
                                      const std::vector<std::span<float>>& components) {
  vtkNew<vtkSOADataArrayTemplate<float>> array;
  array->SetName(name);
  array->SetNumberOfComponents(static_cast<int>(components.size()));
  for (int i = 0; i < array->GetNumberOfComponents(); ++i)
    array->SetArray(i, components[i].data(), std::ssize(components[i]), /*updateMaxId=*/true,
                    /*save=*/true);
  return array;
}

}  // namespace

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

  const int side = plume.side();
  vtkNew<vtkImageData> grid;
  grid->SetExtent(plume.extent().data());
  grid->SetSpacing(1.0 / side, 1.0 / side, 1.0 / side);
  grid->GetPointData()->SetScalars(arrayOf("Temperature", {plume.temperatures()}));
  grid->GetPointData()->AddArray(arrayOf("Pressure", {plume.pressures()}));
  grid->GetPointData()->SetVectors(
      arrayOf("Velocity", {plume.velocities(0), plume.velocities(1), plume.velocities(2)}));

  vtkCPInputDataDescription& input = *description->GetInputDescriptionByName("grid");
  input.SetGrid(grid);
  input.SetWholeExtent(0, side, 0, side, 0, side);
  return processor_->CoProcess(description) != 0;
}
