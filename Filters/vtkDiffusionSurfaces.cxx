#include "Filters/vtkDiffusionSurfaces.h"

#include <vtkExecutive.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

#include "Bridge/Input/TensorInput.h"
#include "Bridge/Output/TensorSurfaces.h"
#include "Bridge/Pipeline/Guard.h"
#include "Core/Features/Tensors/DiffusionSurfaces.h"

vtkStandardNewMacro(vtkDiffusionSurfaces);

void vtkDiffusionSurfaces::Execute(vtkDataObject* input, vtkDataObject* output) {
  using namespace tetrascope::tensors;
  const auto field = tensorField(*this, *input);
  if (!field) return;
  const std::vector<Feature> surfaces = diffusionSurfaces(
      *field, {Seeding(), PlanarThreshold, IntegrabilityLimit}, tetrascope::progressOf(*this));
  writeSurfaces(surfaces, *vtkPolyData::SafeDownCast(output),
                *vtkPolyData::GetData(GetExecutive()->GetOutputInformation(), 1));
  ExplainShortfall(surfaces.size(), "surface",
                   "with no negative eigenvalue, whose Planar reaches PlanarThreshold and whose "
                   "twist is within IntegrabilityLimit");
}
