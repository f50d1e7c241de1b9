#include "Filters/vtkTensorTracer.h"

#include <vtkInformation.h>
#include <vtkPolyData.h>

#include "Bridge/Pipeline/Guard.h"
#include "Core/Features/Tensors/FeatureSeeding.h"

vtkSmartPointer<vtkDataObject> vtkTensorTracer::NewOutput(vtkDataObject* /*input*/) {
  return vtkSmartPointer<vtkPolyData>::New();
}

int vtkTensorTracer::FillOutputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkPolyData");
  return 1;
}

tetrascope::tensors::SeedingOptions vtkTensorTracer::Seeding() const {
  return {Seeds, PointSpacing, Separation};
}

void vtkTensorTracer::ExplainShortfall(std::size_t count, const std::string& feature,
                                       const std::string& needs) const {
  const std::size_t seeds = Seeds.size() / 3;
  const std::string reason = " One needs tensors " + needs;
  if (count < seeds) {
    tetrascope::note(std::to_string(seeds - count) + " of " + std::to_string(seeds) +
                     " seeds gave no " + feature + "." + reason +
                     ", and a seed that is not on an earlier one.");
  } else if (count == 0) {
    tetrascope::note("Found no " + feature + "." + reason + ".");
  }
}
